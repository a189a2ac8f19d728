# Paths count from the root of the checkout. Run it with `npm run generate`.
version: v2
clean: true
plugins:
  - local: client/typescript/node_modules/.bin/protoc-gen-es
    out: gen
    opt: [target=ts, import_extension=js, json_types=true]

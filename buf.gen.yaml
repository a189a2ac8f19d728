version: v2
clean: true
plugins:
  - local: [go, tool, protoc-gen-go]
    out: gen
    opt: paths=source_relative
  - local: [go, tool, protoc-gen-go-grpc]
    out: gen
    opt: paths=source_relative
  # In a package of its own, so that those who use only the messages link no gateway.
  - local: [go, tool, protoc-gen-grpc-gateway]
    out: server/internal/gateway/routes
    opt: [paths=source_relative, standalone=true, grpc_api_configuration=proto/http.yaml]
  - local: [go, tool, protoc-gen-openapiv2]
    out: server/internal/gateway/routes
    strategy: all
    opt:
      - grpc_api_configuration=proto/http.yaml
      - openapi_configuration=proto/openapi.yaml
      - allow_merge=true
      - merge_file_name=openapi

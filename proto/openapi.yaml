# What these options cannot say is in openapi.patch.json.
openapiOptions:
  file:
    - file: dockroute/v1/instance.proto
      option:
        info:
          title: dockroute
          version: v1
          description: Plans cross-dock days. A streaming route sends one JSON object a line.
        securityDefinitions:
          security:
            token: {type: TYPE_API_KEY, in: IN_HEADER, name: Authorization, description: '"Bearer TOKEN", if the server asks for one.'}
        security:
          - securityRequirement: {token: {}}
        responses:
          "403":
            description: The request comes from a page of another site, or names a host that the server does not go by. The body is plain text.
            schema: {jsonSchema: {type: [STRING]}}

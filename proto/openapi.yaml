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

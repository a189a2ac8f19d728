FROM golang:1.26 AS build
WORKDIR /src
COPY . .
RUN CGO_ENABLED=0 go build -trimpath -o /dockroute ./cmd/dockroute && mkdir /data

FROM scratch
COPY --from=build /etc/ssl/certs/ca-certificates.crt /etc/ssl/certs/
COPY --from=build /dockroute /dockroute
COPY --from=build --chown=65532:65532 /data /data
USER 65532:65532
ENV DOCKROUTE_LISTEN=:50051 DOCKROUTE_HTTP=:8080 DOCKROUTE_DATA=/data
VOLUME /data
EXPOSE 50051 8080
ENTRYPOINT ["/dockroute"]
CMD ["serve"]

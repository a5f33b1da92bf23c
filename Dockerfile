FROM maven:3.9.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN --mount=type=cache,target=/root/.m2 \
    mvn -B -q -Ptarball -Dmaven.test.skip=true package
RUN mkdir unpacked && tar -xzf daemon/target/perennial-*.tar.gz -C unpacked --strip-components=1

FROM eclipse-temurin:17.0.15_6-jre-noble
RUN apt-get update && apt-get install -y --no-install-recommends curl && rm -rf /var/lib/apt/lists/*
COPY --from=build /src/unpacked /opt/perennial
# It only shortens a restart, so the image can do without it.
RUN /opt/perennial/bin/archive-classes || true
RUN install -d -o 10001 -g 10001 -m 700 /var/lib/perennial
VOLUME /var/lib/perennial
WORKDIR /opt/perennial
# By number, so that an orchestrator can tell that it is not root.
USER 10001:10001
# A published port cannot reach a container's loopback, so a token must be given.
ENV PERENNIAL_HTTP_HOST=0.0.0.0 \
    PERENNIAL_HTTP_PORT=8420 \
    PERENNIAL_DATA=/var/lib/perennial \
    PERENNIAL_SITE=/etc/perennial/site.yaml \
    JAVA_OPTS=-XX:MaxRAMPercentage=75
EXPOSE 8420
# Not /readyz: a restart would not bring back a broker that is down.
# It sends no secret, so a certificate that does not name loopback need not be checked.
HEALTHCHECK --interval=15s --timeout=5s --start-period=30s \
    CMD curl -fsSk --noproxy '*' "http${PERENNIAL_HTTP_CERT:+s}://127.0.0.1:$PERENNIAL_HTTP_PORT/healthz" || exit 1
ENTRYPOINT ["/opt/perennial/bin/perennial"]
CMD ["run"]

# From the top of the checkout: docker build -f src/main/docker/Dockerfile -t nowait:0.1.0 .

FROM maven:3.10.3-eclipse-temurin-25 AS build
WORKDIR /build
COPY . .
RUN mvn -B -q -Dquick -Dmaven.test.skip package \
 && mkdir -p /opt/nowait/plugins \
 && tar -xzf target/nowait-*.tar.gz -C /opt/nowait --strip-components=1 --no-same-owner

FROM eclipse-temurin:25.0.3_9-jre-noble
COPY --from=build /opt/nowait /opt/nowait
ENV PATH=/opt/nowait/bin:$PATH \
    JAVA_OPTS=-XX:MaxRAMPercentage=70 \
    NOWAIT_PLUGIN_DIR=/opt/nowait/plugins \
    QUARKUS_HTTP_HOST=0.0.0.0
# A number, so that Kubernetes can check runAsNonRoot. This user cannot write to /opt/nowait.
USER 10001:10001
WORKDIR /opt/nowait
EXPOSE 8080
ENTRYPOINT ["nowait"]
CMD ["worker"]

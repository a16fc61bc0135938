# From the project's root: docker build -f docker/elasticsearch.Dockerfile -t yalin-elasticsearch .
# VERSION may be any release from 8.7.0 up to the last of 9.
ARG VERSION=9.5.4

FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /yalin
COPY LICENSE* NOTICE ./
COPY analyzer/yalin/models analyzer/yalin/models
COPY plugins plugins
RUN mvn -B -ntp -f plugins/pom.xml -pl elasticsearch -am -DskipTests package
ARG VERSION
RUN cp "dist/yalin-elasticsearch-${VERSION%%.*}.zip" plugin.zip

FROM docker.elastic.co/elasticsearch/elasticsearch:${VERSION}
RUN --mount=type=bind,from=build,source=/yalin/plugin.zip,target=/tmp/plugin.zip \
    bin/elasticsearch-plugin install --batch file:///tmp/plugin.zip

# From the project's root: docker build -f docker/opensearch.Dockerfile -t yalin-opensearch .
# VERSION may be any release of 2.19 or 3.
ARG VERSION=3.8.0

FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /yalin
COPY LICENSE* NOTICE ./
COPY analyzer/yalin/models analyzer/yalin/models
COPY plugins plugins
ARG VERSION
# The zip names this exact version, because early releases of 3 refuse a range.
RUN mvn -B -ntp -f plugins/pom.xml -pl opensearch -am -DskipTests \
        "-Dopensearch${VERSION%%.*}.version=${VERSION}" package \
    && cp "dist/yalin-opensearch-${VERSION%%.*}"*.zip plugin.zip

FROM opensearchproject/opensearch:${VERSION}
RUN --mount=type=bind,from=build,source=/yalin/plugin.zip,target=/tmp/plugin.zip \
    bin/opensearch-plugin install --batch file:///tmp/plugin.zip

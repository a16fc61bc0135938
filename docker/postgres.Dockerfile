# From the project's root: docker build -f docker/postgres.Dockerfile -t yalin-postgres .
# This image has never been built.
ARG VERSION=18

FROM postgres:${VERSION} AS build
RUN apt-get update && apt-get install -y --no-install-recommends \
    gcc libc6-dev make "postgresql-server-dev-${PG_MAJOR}"
WORKDIR /yalin
COPY analyzer/native analyzer/native
COPY analyzer/yalin/models analyzer/yalin/models
COPY plugins plugins
RUN make -f plugins/postgres.mk install-postgres DESTDIR=/installed

FROM postgres:${VERSION}
COPY --from=build /installed/usr /usr
COPY LICENSE* NOTICE /usr/share/doc/yalin/

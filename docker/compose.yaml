# Single nodes for trying yalin out. Security is off, so the ports stay on loopback.
#   docker compose -f docker/compose.yaml up --build elasticsearch
name: yalin

services:
  elasticsearch:
    build:
      context: ..
      dockerfile: docker/elasticsearch.Dockerfile
    environment:
      discovery.type: single-node
      xpack.security.enabled: "false"
      ES_JAVA_OPTS: -Xms512m -Xmx512m
    ports:
      - "127.0.0.1:9200:9200"
    volumes:
      - elasticsearch:/usr/share/elasticsearch/data

  opensearch:
    build:
      context: ..
      dockerfile: docker/opensearch.Dockerfile
    environment:
      discovery.type: single-node
      DISABLE_SECURITY_PLUGIN: "true"
      DISABLE_INSTALL_DEMO_CONFIG: "true"
      OPENSEARCH_JAVA_OPTS: -Xms512m -Xmx512m
    ports:
      - "127.0.0.1:9201:9200"
    volumes:
      - opensearch:/usr/share/opensearch/data

volumes:
  elasticsearch:
  opensearch:

<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>yalin</groupId>
    <artifactId>yalin-parent</artifactId>
    <version>3.0.0</version>
  </parent>
  <artifactId>yalin-elasticsearch</artifactId>

  <properties>
    <!-- A node takes a zip of its own major version that is no newer than itself. -->
    <elasticsearch8.version>8.7.0</elasticsearch8.version>
    <elasticsearch9.version>9.0.0</elasticsearch9.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>yalin</groupId>
      <artifactId>yalin-lucene</artifactId>
    </dependency>
    <dependency>
      <groupId>org.elasticsearch.plugin</groupId>
      <artifactId>elasticsearch-plugin-analysis-api</artifactId>
      <version>8.7.0</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <executions>
          <execution>
            <id>elasticsearch-8</id>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <finalName>yalin-elasticsearch-8</finalName>
              <additionalProperties>
                <server.version>${elasticsearch8.version}</server.version>
              </additionalProperties>
            </configuration>
          </execution>
          <execution>
            <id>elasticsearch-9</id>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <finalName>yalin-elasticsearch-9</finalName>
              <additionalProperties>
                <server.version>${elasticsearch9.version}</server.version>
              </additionalProperties>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>

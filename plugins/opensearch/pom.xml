<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>yalin</groupId>
    <artifactId>yalin-parent</artifactId>
    <version>3.0.0</version>
  </parent>
  <artifactId>yalin-opensearch</artifactId>

  <properties>
    <!-- The nodes that each zip installs on: a range, or one exact version. -->
    <opensearch2.version>~2.19.0</opensearch2.version>
    <!-- 3.0 and 3.1 take no range that spans minors, and nodes before 3.4 refuse ^3.0.0. -->
    <opensearch3.version>[3.2.0,3.99.99]</opensearch3.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>yalin</groupId>
      <artifactId>yalin-lucene</artifactId>
    </dependency>
    <!-- The classes that the plugin uses are the same in OpenSearch 3, so one jar serves both. -->
    <dependency>
      <groupId>org.opensearch</groupId>
      <artifactId>opensearch</artifactId>
      <version>2.19.0</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <executions>
          <execution>
            <id>opensearch-2.19</id>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <finalName>yalin-opensearch-2.19</finalName>
              <additionalProperties>
                <server.version>${opensearch2.version}</server.version>
              </additionalProperties>
            </configuration>
          </execution>
          <execution>
            <id>opensearch-3</id>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <finalName>yalin-opensearch-3</finalName>
              <additionalProperties>
                <server.version>${opensearch3.version}</server.version>
              </additionalProperties>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>

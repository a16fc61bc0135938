<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>yalin</groupId>
    <artifactId>yalin-parent</artifactId>
    <version>3.0.0</version>
  </parent>
  <artifactId>yalin-solr-test</artifactId>
  <description>Tests the Lucene jar in an embedded Solr</description>

  <properties>
    <!-- Solr brings Log4j's annotation processor, which claims none of JUnit's. -->
    <maven.compiler.proc>none</maven.compiler.proc>
  </properties>

  <!-- Our jar is no dependency: Solr has to find it in its home's lib folder, as for a user. -->
  <dependencies>
    <dependency>
      <groupId>org.apache.solr</groupId>
      <artifactId>solr-core</artifactId>
      <version>9.10.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>junit</groupId>
      <artifactId>junit</artifactId>
      <version>4.13.2</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- One test makes Solr log a long stack trace. -->
          <redirectTestOutputToFile>true</redirectTestOutputToFile>
          <systemPropertyVariables>
            <yalin.jar>../lucene/target/yalin-lucene-${project.version}.jar</yalin.jar>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>

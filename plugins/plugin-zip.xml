<?xml version="1.0" encoding="UTF-8"?>
<!-- An installable plugin: the module's descriptors, its jar and the Lucene module's. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>plugin</id>
  <formats>
    <format>zip</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <fileSets>
    <fileSet>
      <directory>src/main/zip</directory>
      <outputDirectory>.</outputDirectory>
      <filtered>true</filtered>
    </fileSet>
  </fileSets>
  <files>
    <file>
      <source>${yalin.root}/LICENSE</source>
    </file>
    <file>
      <source>${yalin.root}/LICENSE.MPL-1.1</source>
    </file>
    <file>
      <source>${yalin.root}/NOTICE</source>
    </file>
  </files>
  <dependencySets>
    <dependencySet>
      <includes>
        <include>yalin:*</include>
      </includes>
    </dependencySet>
  </dependencySets>
</assembly>

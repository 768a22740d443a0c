<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.filterchain</groupId>
    <artifactId>filterchain-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>filterchain-api</artifactId>
  <name>Filterchain API</name>
  <description>The chain, the registry and the plugin SPI.</description>

  <properties>
    <!-- That check wants JSpecify to be transitive, which would force it on every user.
         ArchitectureTest does the rest of its job. -->
    <lint>-Xlint:all,-exports</lint>
  </properties>
</project>

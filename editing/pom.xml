<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.filterchain</groupId>
    <artifactId>filterchain-parent</artifactId>
    <version>0.4.0</version>
  </parent>

  <artifactId>filterchain-editing</artifactId>
  <name>Filterchain editing</name>
  <description>Filters that edit parts of a file, or see to it that a line, a block or a header is there.</description>

  <dependencies>
    <dependency>
      <groupId>org.filterchain</groupId>
      <artifactId>filterchain-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.filterchain</groupId>
      <artifactId>filterchain-core-filters</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.filterchain</groupId>
      <artifactId>filterchain-tokenfilters</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.filterchain</groupId>
      <artifactId>filterchain-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.filterchain</groupId>
      <artifactId>filterchain-test-support</artifactId>
    </dependency>
  </dependencies>
</project>

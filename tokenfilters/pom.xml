<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.filterchain</groupId>
    <artifactId>filterchain-parent</artifactId>
    <version>0.4.0</version>
  </parent>

  <artifactId>filterchain-tokenfilters</artifactId>
  <name>Filterchain token filters</name>
  <description>The token filter, its tokenizers and its string filters.</description>

  <dependencies>
    <dependency>
      <groupId>org.filterchain</groupId>
      <artifactId>filterchain-api</artifactId>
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

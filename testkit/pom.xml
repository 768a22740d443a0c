<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.filterchain</groupId>
    <artifactId>filterchain-parent</artifactId>
    <version>0.4.0</version>
  </parent>

  <artifactId>filterchain-testkit</artifactId>
  <name>Filterchain test kit</name>
  <description>The contract that every provider passes, as JUnit 5 tests.</description>

  <dependencies>
    <dependency>
      <groupId>org.filterchain</groupId>
      <artifactId>filterchain-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter-api</artifactId>
      <scope>compile</scope>
    </dependency>
  </dependencies>
</project>

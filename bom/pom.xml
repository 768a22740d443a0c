<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <!-- No parent: importing this must not pin the versions of other libraries. -->
  <groupId>org.filterchain</groupId>
  <artifactId>filterchain-bom</artifactId>
  <version>0.4.0</version>
  <packaging>pom</packaging>
  <name>Filterchain BOM</name>
  <description>One version for all Filterchain libraries.</description>

  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0.txt</url>
    </license>
  </licenses>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.filterchain</groupId>
        <artifactId>filterchain-api</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.filterchain</groupId>
        <artifactId>filterchain-core-filters</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.filterchain</groupId>
        <artifactId>filterchain-tokenfilters</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.filterchain</groupId>
        <artifactId>filterchain-editing</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.filterchain</groupId>
        <artifactId>filterchain-formats</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.filterchain</groupId>
        <artifactId>filterchain-classconstants</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.filterchain</groupId>
        <artifactId>filterchain-scripting</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.filterchain</groupId>
        <artifactId>filterchain-tasks</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.filterchain</groupId>
        <artifactId>filterchain-testkit</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.filterchain</groupId>
        <artifactId>filterchain-ant</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>
</project>

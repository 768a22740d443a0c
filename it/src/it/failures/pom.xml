<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>com.example</groupId>
  <artifactId>failures</artifactId>
  <version>1</version>
  <packaging>pom</packaging>

  <build>
    <plugins>
      <plugin>
        <groupId>org.filterchain</groupId>
        <artifactId>filterchain-maven-plugin</artifactId>
        <version>0.4.0</version>
        <configuration>
          <chain>expandproperties</chain>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>

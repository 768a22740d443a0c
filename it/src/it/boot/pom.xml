<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.springframework.boot</groupId>
    <artifactId>spring-boot-starter-parent</artifactId>
    <version>3.5.16</version>
    <relativePath/>
  </parent>
  <groupId>com.example</groupId>
  <artifactId>boot</artifactId>
  <version>1.2</version>
  <description>Café</description>

  <build>
    <directory>target/${out}</directory>
  </build>

  <profiles>
    <profile>
      <id>filterchain</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.filterchain</groupId>
            <artifactId>filterchain-maven-plugin</artifactId>
            <version>0.4.0</version>
            <extensions>true</extensions>
            <executions>
              <execution>
                <goals>
                  <goal>resources</goal>
                  <goal>testResources</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>

<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.filterchain</groupId>
    <artifactId>filterchain-parent</artifactId>
    <version>0.4.0</version>
  </parent>

  <artifactId>filterchain-tasks</artifactId>
  <name>Filterchain tasks</name>
  <description>Copy, move, concat, loadfile and loadproperties, with safe writes; Ant build files.</description>

  <dependencies>
    <dependency>
      <groupId>org.filterchain</groupId>
      <artifactId>filterchain-api</artifactId>
    </dependency>
    <dependency>
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna-jpms</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.jimfs</groupId>
      <artifactId>jimfs</artifactId>
      <scope>test</scope>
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
      <groupId>org.mockito</groupId>
      <artifactId>mockito-core</artifactId>
      <version>5.20.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.filterchain</groupId>
      <artifactId>filterchain-test-support</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>without-jna</id>
            <phase>integration-test</phase>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <includes>
                <include>**/NobodyGainsAccessTest.java</include>
              </includes>
              <classpathDependencyExcludes>net.java.dev.jna:jna-jpms</classpathDependencyExcludes>
              <systemPropertyVariables>
                <without.jna>true</without.jna>
              </systemPropertyVariables>
              <reportNameSuffix>without-jna</reportNameSuffix>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>

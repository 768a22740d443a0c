<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.filterchain</groupId>
    <artifactId>filterchain-parent</artifactId>
    <version>0.4.0</version>
  </parent>

  <artifactId>filterchain-formats</artifactId>
  <name>Filterchain value formats</name>
  <description>Values from JSON, YAML and TOML files.</description>

  <dependencies>
    <dependency>
      <groupId>org.filterchain</groupId>
      <artifactId>filterchain-api</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.snakeyaml</groupId>
      <artifactId>snakeyaml-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tomlj</groupId>
      <artifactId>tomlj</artifactId>
    </dependency>
    <dependency>
      <groupId>org.filterchain</groupId>
      <artifactId>filterchain-core-filters</artifactId>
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

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <!-- Or else a second build would shade the shaded jar. -->
          <forceCreation>true</forceCreation>
        </configuration>
      </plugin>
      <plugin>
        <!-- tomlj has no module descriptor, so jlink takes it only as a part of this module. -->
        <artifactId>maven-shade-plugin</artifactId>
        <version>3.6.2</version>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <artifactSet>
                <includes>org.tomlj:tomlj</includes>
              </artifactSet>
              <relocations>
                <relocation>
                  <pattern>org.tomlj</pattern>
                  <shadedPattern>org.filterchain.formats.tomlj</shadedPattern>
                </relocation>
              </relocations>
              <filters>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>module-info.class</excludes>
                </filter>
                <filter>
                  <artifact>org.tomlj:tomlj</artifact>
                  <excludes>META-INF/MANIFEST.MF</excludes>
                </filter>
              </filters>
              <transformers>
                <!-- The compiler's descriptor, which unlike the jar's has no list of packages. -->
                <transformer implementation="org.apache.maven.plugins.shade.resource.IncludeResourceTransformer">
                  <resource>module-info.class</resource>
                  <file>${project.build.outputDirectory}/module-info.class</file>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>

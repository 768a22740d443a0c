package org.filterchain.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** A Maven repository in a folder, to which a test publishes jars. */
public record MavenRepository(Path folder) {
  /** Returns a POM's {@code <dependency>}, with some more XML inside it. */
  public static String dependency(String coordinates, String more) {
    return "<dependency>" + elementsOf(coordinates) + more + "</dependency>";
  }

  private static String elementsOf(String coordinates) {
    return "<groupId>%s</groupId><artifactId>%s</artifactId><version>%s</version>"
        .formatted((Object[]) coordinates.split(":"));
  }

  /** Publishes a jar and its POM with their checksums, and returns the published jar. */
  public Path publish(String coordinates, Path jar, String... dependencies) throws IOException {
    publishPom(coordinates, "<dependencies>" + String.join("", dependencies) + "</dependencies>");
    return write(fileOf(coordinates, "jar"), Files.readAllBytes(jar));
  }

  /** Publishes a POM alone, with some XML after its coordinates. */
  public void publishPom(String coordinates, String content) throws IOException {
    String pom =
        "<project><modelVersion>4.0.0</modelVersion>"
            + elementsOf(coordinates)
            + content
            + "</project>";
    write(fileOf(coordinates, "pom"), pom.getBytes(UTF_8));
  }

  private Path fileOf(String coordinates, String extension) {
    String[] parts = coordinates.split(":", -1);
    return folder.resolve(
        String.join(
            "/",
            parts[0].replace('.', '/'),
            parts[1],
            parts[2],
            parts[1] + "-" + parts[2] + "." + extension));
  }

  private static Path write(Path file, byte[] content) throws IOException {
    Files.createDirectories(requireNonNull(file.getParent()));
    try {
      Files.writeString(
          Path.of(file + ".sha1"),
          HexFormat.of().formatHex(MessageDigest.getInstance("SHA-1").digest(content)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
    return Files.write(file, content);
  }
}

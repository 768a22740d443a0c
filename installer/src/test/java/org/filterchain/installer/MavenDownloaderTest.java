package org.filterchain.installer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.filterchain.testing.MavenRepository.dependency;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.filterchain.installation.Downloader;
import org.filterchain.testing.MavenRepository;
import org.filterchain.testing.Slow;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each test's settings redirect the default repository, so nothing leaves the loopback address. */
@Slow
class MavenDownloaderTest {
  @TempDir Path folder;

  private final List<String> requests = new CopyOnWriteArrayList<>();
  private final List<String> progress = new CopyOnWriteArrayList<>();
  private MavenRepository repository;
  private Path jar;
  private HttpServer server;
  private String requiredAuthorization;

  @BeforeEach
  void startTheServer() throws IOException {
    repository = new MavenRepository(Files.createDirectory(folder.resolve("remote")));
    jar = Files.writeString(folder.resolve("any.jar"), "content");
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", this::serve);
    server.start();
  }

  @AfterEach
  void stopTheServer() {
    server.stop(0);
  }

  private void serve(HttpExchange exchange) throws IOException {
    requests.add(exchange.getRequestURI().toString());
    Path file = repository.folder().resolve(exchange.getRequestURI().getPath().substring(1));
    if (requiredAuthorization != null
        && !requiredAuthorization.equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
      exchange.getResponseHeaders().add("WWW-Authenticate", "Basic realm=\"test\"");
      exchange.sendResponseHeaders(401, -1);
    } else if (Files.isRegularFile(file)) {
      exchange.sendResponseHeaders(200, Files.size(file));
      Files.copy(file, exchange.getResponseBody());
    } else {
      exchange.sendResponseHeaders(404, -1);
    }
    exchange.close();
  }

  private String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  private static String mirror(String url) {
    return "<mirrors><mirror><id>company</id><mirrorOf>central</mirrorOf><url>"
        + url
        + "</url></mirror></mirrors>";
  }

  private List<String> download(String coordinates, String settings, String... repositories)
      throws IOException {
    String emptyMirror =
        settings.contains("<mirrors>") ? "" : mirror(folder.resolve("empty").toUri().toString());
    Path file =
        Files.writeString(
            folder.resolve("settings.xml"),
            "<settings><localRepository>"
                + folder.resolve("local")
                + "</localRepository>"
                + emptyMirror
                + settings
                + "</settings>");
    Downloader.Request request =
        new Downloader.Request(
            coordinates, List.of(repositories), file, Map.of("SECRET", "sesame"), progress::add);
    return new MavenDownloader()
        .download(request).jars().stream().map(found -> found.getFileName().toString()).toList();
  }

  @Test
  void aPluginGetsTheLibrariesOfItsOwnBuildInOrder() throws IOException {
    repository.publish("t:deep:1", jar);
    repository.publish("t:deep:2", jar);
    repository.publish("t:b:1", jar, dependency("t:deep:1", ""), dependency("t:unwanted:1", ""));
    repository.publish("t:a:1", jar);
    repository.publish("t:p:1", jar);
    repository.publishPom(
        "t:p:1",
        "<dependencyManagement><dependencies>"
            + dependency("t:deep:2", "")
            + "</dependencies></dependencyManagement><dependencies>"
            + dependency(
                "t:b:1",
                "<exclusions><exclusion><groupId>t</groupId><artifactId>unwanted</artifactId></exclusion></exclusions>")
            + dependency("t:a:1", "<scope>runtime</scope>")
            + dependency("t:test:1", "<scope>test</scope>")
            + dependency("t:provided:1", "<scope>provided</scope>")
            + dependency("t:optional:1", "<optional>true</optional>")
            + dependency("org.filterchain:filterchain-core-filters:0.1.0", "")
            + "</dependencies>");

    assertThat(download("t:p:1", "", repository.folder().toString()))
        .containsExactly("p-1.jar", "b-1.jar", "deep-2.jar", "a-1.jar");
    assertThat(progress)
        .contains("Downloading p-1.jar (1 KiB) from " + repository.folder().toUri());
  }

  @Test
  void aMirrorReplacesTheDefaultRepositoryAndGetsItsCredentials() throws IOException {
    repository.publish("t:p:1", jar);
    requiredAuthorization =
        "Basic " + Base64.getEncoder().encodeToString("ali:sesame".getBytes(UTF_8));
    String credentials =
        "<servers><server><id>company</id><username>ali</username><password>${env.SECRET}</password></server></servers>";

    assertThatThrownBy(() -> download("t:p:1", mirror(url()))).hasMessageContaining("401");
    assertThat(download("t:p:1", mirror(url()) + credentials)).containsExactly("p-1.jar");
  }

  @Test
  void theIdOfARepositorySelectsItsCredentials() throws IOException {
    repository.publish("t:p:1", jar);
    requiredAuthorization = "Basic " + Base64.getEncoder().encodeToString("a:b".getBytes(UTF_8));
    String credentials =
        "<servers><server><id>vendor</id><username>a</username><password>b</password></server></servers>";

    assertThat(download("t:p:1", credentials, "vendor::" + url())).containsExactly("p-1.jar");
  }

  @Test
  void theRepositoriesOfAnActiveProfileAreSearched() throws IOException {
    repository.publish("t:p:1", jar);
    String profile =
        "<profiles><profile><id>p</id><repositories><repository><id>r</id><url>"
            + url()
            + "</url></repository></repositories></profile></profiles><activeProfiles><activeProfile>p</activeProfile></activeProfiles>";

    assertThat(download("t:p:1", profile)).containsExactly("p-1.jar");
  }

  @Test
  void requestsGoThroughTheProxy() throws IOException {
    repository.publish("t:p:1", jar);
    String proxy =
        "<proxies><proxy><protocol>http</protocol><host>127.0.0.1</host><port>"
            + server.getAddress().getPort()
            + "</port></proxy></proxies>";

    assertThat(download("t:p:1", proxy, url())).containsExactly("p-1.jar");
    // Only a proxy gets the whole URL.
    assertThat(requests).contains(url() + "/t/p/1/p-1.jar");
  }

  @Test
  void offlineOnlyTheLocalRepositoryIsUsed() throws IOException {
    repository.publish("t:p:1", jar);
    repository.publish("t:p:2", jar);
    download("t:p:1", "", url());
    requests.clear();

    assertThat(download("t:p:1", "<offline>true</offline>", url())).containsExactly("p-1.jar");
    assertThatThrownBy(() -> download("t:p:2", "<offline>true</offline>", url()))
        .hasMessageContaining("offline");
    assertThat(requests).isEmpty();
  }

  @Test
  void aWrongOrMissingChecksumFails() throws IOException {
    repository.publish("t:p:1", jar, dependency("t:library:1", ""));
    Files.writeString(repository.publish("t:library:1", jar), "tampered");
    Files.delete(Path.of(repository.publish("t:p:2", jar) + ".sha1"));

    assertThatThrownBy(() -> download("t:p:1", "", url()))
        .hasMessageContainingAll("t:library:jar:1", "Checksum");
    assertThatThrownBy(() -> download("t:p:2", "", url())).hasMessageContaining("no checksums");
  }

  @Test
  void aMissingLibraryIsNamedAndIsFoundOnceItIsPublished() throws IOException {
    repository.publish("t:p:1", jar, dependency("t:library:1", ""));
    String withPassword = url().replace("//", "//ali:sesame@");

    assertThatThrownBy(() -> download("t:p:1", "", withPassword))
        .hasMessageContainingAll("t:library:jar:1", url(), "company")
        .hasMessageNotContaining("sesame");
    repository.publish("t:library:1", jar);
    assertThat(download("t:p:1", "", withPassword)).containsExactly("p-1.jar", "library-1.jar");
    assertThat(progress).noneMatch(line -> line.contains("sesame"));
  }

  @Test
  void aMalformedPomFailsInsteadOfLosingItsLibraries() throws IOException {
    repository.publish("t:p:1", jar, "<dependency><artifactId>nameless</artifactId></dependency>");

    assertThatThrownBy(() -> download("t:p:1", "", url()))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("nameless");
  }

  @Test
  void aJarWithoutAPomGetsAWarning() throws IOException {
    Files.delete(repository.publish("t:p:1", jar).resolveSibling("p-1.pom"));

    assertThat(download("t:p:1", "", url())).containsExactly("p-1.jar");
    assertThat(progress)
        .contains("t:p:jar:1 has no POM, so any libraries that it needs are missing");
  }

  @Test
  void theRepositoriesOfThePomAreSearchedForItsLibraries() throws IOException {
    MavenRepository other = new MavenRepository(folder.resolve("other"));
    other.publish("t:library:1", jar);
    repository.publish("t:p:1", jar);
    repository.publishPom(
        "t:p:1",
        "<repositories><repository><id>other</id><url>"
            + other.folder().toUri()
            + "</url></repository></repositories><dependencies>"
            + dependency("t:library:1", "")
            + "</dependencies>");

    assertThat(download("t:p:1", "", url())).containsExactly("p-1.jar", "library-1.jar");
  }

  @Test
  void malformedArgumentsAndSettingsAreRefused() {
    assertThatThrownBy(() -> download("t:../p:1", ""))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("GROUP:ARTIFACT:VERSION");
    assertThatThrownBy(() -> download("t:p:1", "", "missing"))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("missing is not a repository");
    assertThatThrownBy(() -> download("t:p:1", "<unclosed>"))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("settings.xml, line 1");
  }
}

package org.filterchain.installer;

import static java.util.Objects.requireNonNullElse;

import eu.maveniverse.maven.mima.context.Context;
import eu.maveniverse.maven.mima.context.ContextOverrides;
import eu.maveniverse.maven.mima.runtime.standalonestatic.StandaloneStaticRuntime;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.maven.model.Model;
import org.apache.maven.model.building.DefaultModelProcessor;
import org.apache.maven.model.io.DefaultModelReader;
import org.apache.maven.model.superpom.DefaultSuperPomProvider;
import org.apache.maven.repository.internal.ArtifactDescriptorUtils;
import org.apache.maven.settings.building.DefaultSettingsBuilderFactory;
import org.apache.maven.settings.building.DefaultSettingsBuildingRequest;
import org.apache.maven.settings.building.SettingsBuildingException;
import org.apache.maven.settings.building.SettingsProblem;
import org.eclipse.aether.AbstractRepositoryListener;
import org.eclipse.aether.DefaultRepositorySystemSession;
import org.eclipse.aether.RepositoryEvent;
import org.eclipse.aether.RepositoryException;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.repository.MirrorSelector;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.transfer.AbstractTransferListener;
import org.eclipse.aether.transfer.TransferEvent;
import org.eclipse.aether.transfer.TransferResource;
import org.eclipse.aether.util.repository.DefaultMirrorSelector;
import org.eclipse.aether.util.repository.SimpleResolutionErrorPolicy;
import org.filterchain.installation.Downloader;
import org.jspecify.annotations.Nullable;

/** Downloads into the user's local Maven repository, as the user's settings say. */
public final class MavenDownloader implements Downloader {
  /** Creates the downloader. */
  public MavenDownloader() {}

  @Override
  public Result download(Request request) throws IOException {
    try (Context maven = open(request)) {
      MissingPoms missingPoms = new MissingPoms();
      PluginResolver resolver =
          new PluginResolver(
              maven.repositorySystem(),
              strict(maven.repositorySystemSession()).setRepositoryListener(missingPoms),
              repositories(maven));
      List<Artifact> jars = resolver.resolve(request.coordinates());
      for (Artifact jar : jars) {
        if (missingPoms.names.contains(jar.getArtifactId())) {
          request
              .progress()
              .accept(jar + " has no POM, so any libraries that it needs are missing");
        }
      }
      Artifact plugin = jars.get(0);
      return new Result(
          plugin.getGroupId(),
          plugin.getArtifactId(),
          plugin.getBaseVersion(),
          jars.stream().map(jar -> jar.getFile().toPath()).toList());
    } catch (RepositoryException e) {
      throw new IOException(ResolutionFailures.describe(e), e);
    }
  }

  private static Context open(Request request) {
    Map<String, String> properties = new HashMap<>();
    request.environment().forEach((name, value) -> properties.put("env." + name, value));
    System.getProperties()
        .stringPropertyNames()
        .forEach(name -> properties.put(name, System.getProperty(name)));
    Path userSettings =
        requireNonNullElse(
            request.settings(), Path.of(System.getProperty("user.home"), ".m2", "settings.xml"));
    String mavenHome = request.environment().getOrDefault("MAVEN_HOME", "");
    Path globalSettings = mavenHome.isEmpty() ? null : Path.of(mavenHome, "conf", "settings.xml");
    ContextOverrides overrides =
        ContextOverrides.create()
            .withUserSettings(true)
            .withUserSettingsXmlOverride(userSettings)
            .withMavenSystemHomeOverride(mavenHome.isEmpty() ? null : Path.of(mavenHome))
            .offline(isOffline(userSettings, globalSettings, properties))
            .systemProperties(properties)
            .repositories(request.repositories().stream().map(MavenDownloader::repository).toList())
            .addRepositoriesOp(ContextOverrides.AddRepositoriesOp.PREPEND)
            .keepBareRepositories(true)
            .checksumPolicy(ContextOverrides.ChecksumPolicy.FAIL)
            .snapshotUpdatePolicy(ContextOverrides.SnapshotUpdatePolicy.ALWAYS)
            .transferListener(new DownloadReporter(request.progress()))
            .build();
    return new StandaloneStaticRuntime().create(overrides);
  }

  /** MIMA follows all other settings by itself. */
  private static boolean isOffline(
      Path user, @Nullable Path global, Map<String, String> properties) {
    DefaultSettingsBuildingRequest request =
        new DefaultSettingsBuildingRequest()
            .setUserSettingsFile(user.toFile())
            .setGlobalSettingsFile(global == null ? null : global.toFile());
    request.getSystemProperties().putAll(properties);
    try {
      return new DefaultSettingsBuilderFactory()
          .newInstance()
          .build(request)
          .getEffectiveSettings()
          .isOffline();
    } catch (SettingsBuildingException e) {
      // After the position, the parser's message quotes the file, which may hold a password.
      SettingsProblem problem =
          Collections.min(e.getProblems(), Comparator.comparing(SettingsProblem::getSeverity));
      throw new IllegalArgumentException(
          "Maven's settings are malformed: "
              + problem.getLocation()
              + ": "
              + problem.getMessage().replaceFirst("(?s) *\\(position: .*", ""),
          e);
    }
  }

  /**
   * Returns the repositories of the request and of the settings, and then that of Maven's super
   * POM, with the user's mirrors, proxies and credentials.
   */
  private static List<RemoteRepository> repositories(Context maven) {
    Model superPom =
        new DefaultSuperPomProvider()
            .setModelProcessor(new DefaultModelProcessor().setModelReader(new DefaultModelReader()))
            .getSuperModel("4.0.0");
    Map<String, RemoteRepository> byId = new LinkedHashMap<>();
    Stream.concat(
            maven.remoteRepositories().stream(),
            superPom.getRepositories().stream().map(ArtifactDescriptorUtils::toRemoteRepository))
        .forEach(repository -> byId.putIfAbsent(repository.getId(), repository));
    return maven
        .repositorySystem()
        .newResolutionRepositories(maven.repositorySystemSession(), List.copyOf(byId.values()));
  }

  /** Parses {@code [ID::]URL}, in which a folder can stand for the URL. */
  private static RemoteRepository repository(String written) {
    Matcher withId = Pattern.compile("([\\w.-]+)::(.*)").matcher(written);
    boolean hasId = withId.matches();
    String url = hasId ? withId.group(2) : written;
    if (!url.matches("(?i)(https?|file):.*")) {
      if (!Files.isDirectory(Path.of(url))) {
        throw new IllegalArgumentException(
            ResolutionFailures.withoutPasswords(url)
                + " is not a repository: name a folder, or an https, http or file URL");
      }
      url = Path.of(url).toAbsolutePath().normalize().toUri().toString();
    }
    // The local repository remembers by the id where each file came from.
    String id = hasId ? withId.group(1) : "filterchain-" + Integer.toHexString(url.hashCode());
    return new RemoteRepository.Builder(id, "default", url).build();
  }

  /**
   * Asks again for a file that was missing before. Like Maven, it also blocks a repository that a
   * POM names if its URL is plain HTTP, since nobody vouches for what comes from there.
   */
  private static DefaultRepositorySystemSession strict(RepositorySystemSession session) {
    MirrorSelector blocker =
        new DefaultMirrorSelector()
            .add(
                "plain-http-blocker",
                "http://0.0.0.0/",
                "default",
                false,
                true,
                "external:http:*",
                null);
    return new DefaultRepositorySystemSession(session)
        .setResolutionErrorPolicy(new SimpleResolutionErrorPolicy(false, false))
        .setMirrorSelector(
            repository -> {
              RemoteRepository mirror = session.getMirrorSelector().getMirror(repository);
              return mirror != null ? mirror : blocker.getMirror(repository);
            });
  }

  /** Notes the artifacts that have no POM. */
  private static final class MissingPoms extends AbstractRepositoryListener {
    final Set<String> names = ConcurrentHashMap.newKeySet();

    @Override
    public void artifactDescriptorMissing(RepositoryEvent event) {
      names.add(event.getArtifact().getArtifactId());
    }
  }

  /** Reports each file when its download starts. */
  private static final class DownloadReporter extends AbstractTransferListener {
    private final Consumer<String> lines;

    DownloadReporter(Consumer<String> lines) {
      this.lines = lines;
    }

    @Override
    public void transferStarted(TransferEvent event) {
      TransferResource file = event.getResource();
      String name = file.getResourceName().replaceFirst(".*/", "");
      String size =
          file.getContentLength() < 0
              ? ""
              : " (" + (file.getContentLength() + 1023) / 1024 + " KiB)";
      lines.accept(
          "Downloading "
              + name
              + size
              + " from "
              + ResolutionFailures.withoutPasswords(file.getRepositoryUrl()));
    }
  }
}

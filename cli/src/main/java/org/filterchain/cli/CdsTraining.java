package org.filterchain.cli;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.filterchain.Chain;
import org.filterchain.Registry;
import org.filterchain.cli.options.ExitStatus;
import org.filterchain.cli.terminal.Terminal;
import org.filterchain.spi.Registration;
import org.filterchain.tasks.Tasks;

/**
 * Runs typical commands, so that the classes they load go into the class data sharing (CDS) archive
 * with which the launcher speeds up later starts.
 */
public final class CdsTraining {
  private static final String BUILD =
      """
      <project><property name="v" value="1"/><tstamp/>
        <filterchain id="c"><replacetokens><token key="v" value="${v}"/></replacetokens></filterchain>
        <copy todir="out" overwrite="true"><fileset dir="in"/><filterchain refid="c"/></copy>
        <concat destfile="all"><filelist dir="in" files="a,b"/></concat>
        <loadproperties srcfile="in/a"/><echo message="${v}"/>
      </project>
      """;

  private CdsTraining() {}

  /**
   * Starts the job that makes the archive, if the launcher asks for one. Unlike a shell, Java does
   * not pass the caller's file descriptors on, so the job keeps none of their locks or pipes open.
   */
  static void startIfAsked() {
    String archive = System.getProperty("filterchain.archive");
    String home = System.getProperty("filterchain.home");
    try {
      if (archive != null && home != null) {
        List<String> command =
            new ArrayList<>(
                List.of(
                    "/bin/sh",
                    home + "/share/make-archive.sh",
                    System.getProperty("java.home") + "/bin/java",
                    home,
                    archive));
        if (Runtime.version().feature() >= 22) {
          // The archive is made with the same module options that the launcher passes.
          command.add("--enable-native-access=ALL-UNNAMED");
        }
        new ProcessBuilder(command)
            .redirectInput(new File("/dev/null"))
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
      }
    } catch (IOException e) {
      // Without an archive each start is just slower.
    }
  }

  /** Runs the commands in the folder that the one argument names, and fails if one of them does. */
  public static void main(String[] args) throws IOException {
    Path folder = Path.of(args[0]).toAbsolutePath();
    Path in = Files.createDirectories(folder.resolve("in"));
    String file = Files.writeString(in.resolve("a"), "id=1 @v@ ${v}\n/* é */\tx\r\n").toString();
    Files.writeString(in.resolve("b"), "b\n");
    String build = Files.writeString(folder.resolve("build.xml"), BUILD).toString();
    String out = folder.resolve("result").toString();
    List<List<String>> commands = new ArrayList<>();
    try (Registry registry = Registry.installed()) {
      for (Registration found : registry.providers()) {
        found.declaration().examples().stream()
            .filter(example -> example.files().isEmpty() && example.path().isEmpty())
            .forEach(
                example ->
                    commands.add(List.of("apply", "-Dv=1", example.chain(), file, "-o", out)));
      }
    }
    commands.add(List.of("apply", "-f", build + "#c", "--properties", file, "--encoding", "UTF-8"));
    commands.add(
        List.of(
            "copy",
            "--strict",
            "-Dv=1",
            "expandproperties",
            in.toString(),
            folder.resolve("copy").toString()));
    commands.add(List.of("apply", "-i", "--diff", "trim | prefixlines x", file));
    commands.add(List.of("apply", "-i", "trim", file));
    Files.writeString(in.resolve(".gitignore"), "*.log\n/[a-c]/**\n");
    Files.writeString(in.resolve("ignored.log"), "");
    Files.writeString(
        Files.createDirectories(in.resolve(".git")).resolve("config"), "[core]\nbare = false\n");
    commands.add(List.of("edit", "--diff", "--include", "*", "suffixlines x", in.toString()));
    commands.add(List.of("edit", "suffixlines x", in.toString()));
    commands.add(List.of("apply", "-i", "replacestring x ''", in.toString()));
    commands.add(List.of("run", build));
    commands.add(
        List.of(
            "render",
            "-Dv=a: b",
            Files.writeString(folder.resolve("t.yml"), "a: b$v ${w:-c} ${v|trim}\n").toString()));
    commands.add(List.of("render", "-Dv=1", in.toString(), folder.resolve("rendered").toString()));
    commands.add(List.of("list"));
    // Only a large input brings in threads and prefilters.
    Path large =
        Files.writeString(folder.resolve("large"), "some words, and id=1\n".repeat(1 << 18));
    String patterns =
        "linecontainsregexp (regexp '(?i)[a-z]+,|no') | replaceregex '\\bid=(.+)$' '\\1'";
    commands.add(List.of("apply", patterns, large.toString(), "-o", out));
    Terminal real = Terminal.ofProcess();
    Terminal quiet =
        new Terminal(
            InputStream.nullInputStream(),
            OutputStream.nullOutputStream(),
            real.err(),
            Map.of(),
            false,
            false);
    // This loads JNA from the distribution, whose plugins the commands then must not see.
    Tasks.of(Chain.parse("")).copyFile(Path.of(file), Path.of(out));
    System.setProperty("filterchain.home", folder.toString());
    Files.createDirectories(folder.resolve("plugins"));
    for (List<String> command : commands) {
      if (Main.run(command, quiet) != ExitStatus.SUCCESS) {
        throw new IllegalStateException("failed: " + command);
      }
    }
  }
}

package com.example.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.filterchain.Chain;
import org.filterchain.Registry;
import org.filterchain.Text;
import org.filterchain.filters.CoreFilters;
import org.filterchain.tasks.FileTree;
import org.filterchain.tasks.Summary;
import org.filterchain.tasks.Tasks;
import org.filterchain.tokens.TokenFilters;

/** Shows five ways to use a chain. The arguments are a plugin folder, a source and a target. */
public final class Main {
  private Main() {}

  /** Runs the examples in turn. */
  public static void main(String[] args) throws IOException {
    parse();
    typed();
    withPlugins(Path.of(args[0]));
    aroundWriter(Files.newBufferedWriter(Path.of(args[2] + ".log")));
    onFiles(Path.of(args[1]), Path.of(args[2]));
  }

  private static void parse() {
    Chain chain = Chain.parse("headfilter 10 | linecontains blee");
    String result = chain.apply("blee 1\nother\nblee 3\n");
    System.out.print(result);
  }

  private static void typed() {
    Chain chain =
        Chain.of(CoreFilters.replaceTokens(Map.of("VERSION", "1.2")), TokenFilters.trim());
    System.out.println(chain.apply("  version @VERSION@  "));
  }

  private static void withPlugins(Path folder) throws IOException {
    try (Registry registry = Registry.builder().addInstalled().addPlugins(folder).build()) {
      Chain chain = Chain.builder(registry).addPipe("masksecrets | capitalize").build();
      chain.apply(Text.of(System.in, UTF_8, "standard input")).writeTo(System.out);
    }
  }

  private static void aroundWriter(Writer log) throws IOException {
    Chain mask = Chain.parse("replaceregex 'password=\\S+' 'password=***' flags=g");
    try (Writer masked = mask.openWriter(log)) {
      masked.write("login password=hun");
      masked.write("ter2\n");
    }
  }

  private static void onFiles(Path source, Path target) throws IOException {
    Chain chain =
        Chain.builder()
            .property("version", "1.2")
            .strict(true)
            .addPipe("expandproperties escape=auto")
            .build();
    Summary summary = Tasks.of(chain).copy(FileTree.of(source).exclude("drafts/"), target);
    System.out.println(summary);
  }
}

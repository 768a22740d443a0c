package org.filterchain.cli.commands;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.difflib.patch.AbstractDelta;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.filterchain.Chain;
import org.filterchain.Stage;
import org.filterchain.Text;
import org.filterchain.cli.diff.LineDiff;
import org.filterchain.cli.options.FlagGroup;
import org.filterchain.cli.options.Flags;
import org.filterchain.cli.options.Usage;
import org.filterchain.cli.run.CommandRun;
import org.filterchain.cli.terminal.Page;
import org.filterchain.messages.FailureMessages;
import org.filterchain.syntax.Element;

/** {@code explain}: shows each stage of a chain, and a sample of what it does to a file. */
final class ExplainCommand implements Subcommand {
  /** How much of a stage's input and output is compared for the sample. */
  private static final int SAMPLED_BYTES = 256 * 1024;

  private static final int SAMPLE_LINES = 3;
  private static final int SAMPLE_WIDTH = 100;

  @Override
  public Usage usage() {
    return Usage.of("explain", "Show each stage of a chain, and what it does to a file.")
        .withChainAnd("[FILE]")
        .withExample("'trim | ignoreblank' foo.txt")
        .withOptions(
            FlagGroup.main(Flags.FILE, Flags.ENCODING), Flags.VALUE_OPTIONS, Flags.LIMIT_OPTIONS);
  }

  @Override
  public void execute(CommandRun run) throws IOException {
    List<String> operands = run.arguments().operands();
    Chain chain = run.chain();
    Path before = null;
    if (!operands.isEmpty()) {
      // Each intermediate result is a temporary file, so that none has to fit into memory.
      before =
          chain.readsBytes()
              ? spool(Files.newInputStream(Path.of(operands.get(0))))
              : spool(Text.of(run.text(operands.get(0)).openReader(), operands.get(0)));
    }
    int number = 0;
    for (Stage stage : chain.stages()) {
      run.terminal()
          .print(
              ++number
                  + ". "
                  + FailureMessages.shortened(stage.element().toString(), 300)
                  + "\n"
                  + details(stage));
      if (before != null) {
        String file = operands.get(0);
        Text input = Text.of(Files.newInputStream(before), UTF_8, file);
        Path after = spool(stage.apply(file.equals("-") ? input : input.locatedAt(Path.of(file))));
        run.terminal()
            .print(
                "   lines: "
                    + countLines(before)
                    + " in, "
                    + countLines(after)
                    + " out\n"
                    + sample(before, after));
        before = after;
      }
    }
    if (number == 0) {
      run.terminal().print("The chain is empty: it changes nothing.\n");
    }
  }

  private static String details(Stage stage) {
    Element element = stage.element();
    StringJoiner settings = new StringJoiner(" ", "   settings: ", "\n").setEmptyValue("");
    stage
        .settings()
        .forEach(
            (name, value) ->
                settings.add(
                    name
                        + "="
                        + (value.isEmpty()
                            ? "''"
                            : Page.visible(FailureMessages.shortened(value, 200)))));
    return "   at "
        + element.location()
        + ", from "
        + stage.origin()
        + "\n"
        + settings
        + stage.engines().stream()
            .map(engine -> "   a pattern runs on " + engine + "\n")
            .collect(Collectors.joining())
        + (stage.streams()
            ? "   streams\n"
            : "   does not stream: it holds text, up to --max-buffer\n");
  }

  private static Path spool(Text text) throws IOException {
    return spool(text.openStream());
  }

  private static Path spool(InputStream bytes) throws IOException {
    try (bytes) {
      return CommandRun.spool(bytes);
    }
  }

  private static long countLines(Path file) throws IOException {
    try (BufferedReader reader = Files.newBufferedReader(file, ISO_8859_1)) {
      return reader.lines().count();
    }
  }

  private static String sample(Path before, Path after) throws IOException {
    if (Files.mismatch(before, after) < 0) {
      return "   no change\n";
    }
    List<String> removed = new ArrayList<>();
    List<String> added = new ArrayList<>();
    for (AbstractDelta<String> delta :
        LineDiff.between(firstLines(before), firstLines(after)).getDeltas()) {
      removed.addAll(delta.getSource().getLines());
      added.addAll(delta.getTarget().getLines());
    }
    return show("-", removed) + show("+", added);
  }

  private static List<String> firstLines(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(SAMPLED_BYTES);
      List<String> lines = LineDiff.split(new String(bytes, UTF_8));
      return bytes.length == SAMPLED_BYTES && lines.size() > 1
          ? lines.subList(0, lines.size() - 1)
          : lines;
    }
  }

  private static String show(String sign, List<String> lines) {
    StringBuilder shown = new StringBuilder();
    for (String line : lines.subList(0, Math.min(lines.size(), SAMPLE_LINES))) {
      int[] start = line.codePoints().limit(SAMPLE_WIDTH).toArray();
      shown
          .append("   ")
          .append(sign)
          .append(' ')
          .append(Page.visible(new String(start, 0, start.length)).replaceAll("\\p{Cc}", "?"))
          .append('\n');
    }
    return shown.toString();
  }
}

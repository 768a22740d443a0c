package org.filterchain.it.parity;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Generates seeded random Ant projects with tasks, resources, presets, conditions and chains. */
final class RandomProjects {
  /**
   * Matches the stages that are left out, because ordinary text can hit one of their documented
   * differences from Ant.
   */
  private static final Pattern KNOWN_DIFFERENCES =
      Pattern.compile(
          "(?s).*(stripjavacomments|sortfilter|uniqfilter|(string|line)tokenizer|javafiles|tab=\"add|(?i:tailfilter).*skip"
              + "|<replacetokens.*key=\"\"|[\\x{10000}-\\x{10FFFF}]).*");

  private static final List<String> CONDITIONS =
      List.of(
          " if:set='p'",
          " if:set='no'",
          " unless:set='p'",
          " unless:set='late'",
          " if:true='${p}'",
          " if:blank=''");

  private final Random random;
  private final RandomChains chains;
  private final String preset;
  private int outputs;

  RandomProjects(long seed) {
    random = new Random(new SplittableRandom(~seed).nextLong());
    chains = new RandomChains(seed);
    preset = pick("preset", "preset", "copy");
  }

  void writeTo(Path folder) throws IOException {
    Files.createDirectories(folder.resolve("in"));
    Files.writeString(
        folder.resolve("in/a.txt"), text() + " ${p} ${l} ${late} ${user.name} ${toString:files}");
    Files.writeString(folder.resolve("in/marked.txt"), "\uFEFF" + text());
    Files.writeString(folder.resolve("in/empty.txt"), "");
    Files.write(folder.resolve("in/latin.txt"), ("é@a@" + text()).getBytes(ISO_8859_1));
    Files.write(
        folder.resolve("edge.txt"), pick("\uFEFFé\n", "© @a@").getBytes(pick(UTF_8, ISO_8859_1)));
    Files.writeString(folder.resolve("tokens.properties"), pick("", "\uFEFF") + "a=é\nb=2\n");
    Files.writeString(
        folder.resolve("build.xml"),
        """
        <project default='main' xmlns:if='ant:if' xmlns:unless='ant:unless'>
          <property name='p' value='P$${q}'/><fileset id='files' dir='in' includes='a.*'/>
          <zip destfile='in.zip' basedir='in' modificationtime='1000000000000'/>
          <filterchain id='c'>%s</filterchain>
          <presetdef name='%s'><copy encoding='UTF-8'>%s</copy></presetdef>
          <macrodef name='macro'><attribute name='to'/><element name='more' implicit='true'/>
            <sequential><local name='l'/><property name='l' value='@{to}'/>
              <concat destfile='@{to}'><file file='in/a.txt'/>%s<more/></concat></sequential></macrodef>
          <target name='inner'>%s</target>
          <target name='first'>%s</target>
          <target name='main' depends='first'>%s</target>
        </project>
        """
            .formatted(stages(), preset, chain(), chain(), copy(), tasks(), tasks()));
  }

  private String text() {
    return chains.text().replaceAll("[\\x{10000}-\\x{10FFFF}]|\\$\\{(?![pqx.]+})", "");
  }

  private String tasks() {
    return oneOrMore(4, () -> "\n" + task());
  }

  private String task() {
    return switch (random.nextInt(16)) {
      case 0, 1, 2 -> copy();
      case 3, 4 ->
          "<concat destfile='%s'%s%s>%s%s%s</concat>"
              .formatted(
                  output(),
                  encodings(),
                  pick(
                      "",
                      " fixlastline='true'",
                      " fixlastline='true' eol='crlf'",
                      " filterbeforeconcat='true'"),
                  pick("", "<header>head\n</header>", "<footer filtering='true'>foot</footer>"),
                  resources(),
                  chain());
      case 5 ->
          "<loadresource property='r%d'%s><file file='in/a.txt'/>%s</loadresource><echo file='%s'>${r%1$d}</echo>"
              .formatted(outputs, pick("", " encoding='UTF-8'"), chain(), output());
      case 6 -> "<macro to='%s'>%s</macro>".formatted(output(), chain());
      case 7 ->
          "<copy file='in/a.txt' tofile='%s'/><preset if:set='p' todir='%s'>%s%s</preset>"
              .formatted(output(), output(), resources(), chain())
              .replace("preset", preset);
      case 8 -> "<filterchain id='c'%s>%s</filterchain>".formatted(condition(), stages());
      case 9 ->
          "<antcall target='inner' inheritrefs='%s'><param name='late' value='called'/></antcall>"
              .formatted(random.nextBoolean());
      case 10 ->
          "<local name='%s'/><property name='%1$s' value='local'/>"
              .formatted(pick("l", "user.name", "line.separator"));
      case 11 -> "<property name='late' value='set'/>";
      case 12 ->
          "<echo file='%s'>a=changed</echo>".formatted(pick("tokens.properties", "edge.txt"));
      // Ant itself gives wrong results when two threads share a preset or a chain.
      case 13 ->
          "<%s>%s%s</%1$s>"
              .formatted(preset.equals("copy") ? "sequential" : "parallel", copy(), copy())
              .replace(" refid='c'", "");
      case 14 ->
          "<copy tofile='%s'><concat outputencoding='%s'>%s%s</concat></copy>"
              .formatted(output(), pick("UTF-8", "UTF-16"), resources(), chain());
      default ->
          "<copy todir='%s'><fileset dir='in'/><filtermapper><replacestring from='txt' to='md'/></filtermapper></copy>"
              .formatted(output());
    };
  }

  private String copy() {
    return "<copy todir='%s'%s%s>%s%s</copy>"
        .formatted(output(), encodings(), condition(), resources(), oneOrMore(2, this::chain));
  }

  private String resources() {
    return pick(
        "<fileset dir='in'/>",
        "<fileset refid='files'/>",
        "<zipfileset src='in.zip'/>",
        "<mappedresources><fileset dir='in'/><globmapper from='*.txt'"
            + " to='*.md'/></mappedresources>",
        "<mappedresources><string value='a $${p} @a@&#10;b'/><mergemapper"
            + " to='s'/></mappedresources>");
  }

  private String encodings() {
    return pick(
        "",
        " encoding='UTF-8'",
        " encoding='ISO-8859-1' outputencoding='UTF-8'",
        " outputencoding='UTF-16'");
  }

  private String chain() {
    return random.nextInt(4) == 0
        ? "<filterchain refid='c'/>"
        : "<filterchain%s>%s</filterchain>".formatted(condition(), stages());
  }

  private String stages() {
    return oneOrMore(3, this::stage);
  }

  private String stage() {
    String xml =
        random.nextInt(5) == 0
            ? pick(
                "<expandproperties/>", "<expandproperties/>", "<prefixlines prefix='${late}${l}'/>")
            : chains.chain().get(0).xml();
    return KNOWN_DIFFERENCES.matcher(xml).matches()
        ? stage()
        : Pattern.compile("<\\w+")
            .matcher(xml)
            .replaceAll(tag -> tag.group() + Matcher.quoteReplacement(condition()));
  }

  private String condition() {
    return random.nextInt(6) == 0 ? CONDITIONS.get(random.nextInt(CONDITIONS.size())) : "";
  }

  private String output() {
    return "out/" + outputs++;
  }

  private String oneOrMore(int most, Supplier<String> piece) {
    return Stream.generate(piece).limit(1 + random.nextInt(most)).collect(Collectors.joining());
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}

package org.filterchain.it.benchmark;

import java.util.List;

/**
 * A chain to time on generated log lines.
 *
 * @param minSpeedup how many times as fast as Ant it must be
 * @param minSpeedupOverPeers the same for the fastest peer; 0 if there is no target
 * @param peers commands that do the same job; the input file is appended as their last argument
 */
record SyntheticJob(
    String name,
    String xml,
    double minSpeedup,
    double minSpeedupOverPeers,
    List<List<String>> peers) {
  static final String TOKENS =
      "<replacetokens><token key='VERSION' value='1.2.3'/></replacetokens>";
  static final String PREFIX = "<prefixlines prefix='> '/>";
  static final String REGEX = "<replaceregex pattern='id=([0-9]+)' replace='id:\\1' flags='g'/>";
  static final String ERRORS = "<linecontains><contains value='ERROR'/></linecontains>";
  static final String CRLF = "<fixcrlf eol='crlf'/>";

  static final List<SyntheticJob> ALL =
      List.of(
          new SyntheticJob(
              "replacetokens", TOKENS, 20, 1.2, peersThatReplace("@VERSION@", "1.2.3")),
          new SyntheticJob("prefixlines", PREFIX, 20, 1.2, peersThatReplace("^", "> ")),
          new SyntheticJob(
              "fixcrlf eol=crlf",
              CRLF,
              15,
              1.2,
              List.of(
                  List.of("sed", "s/$/\\r/"),
                  List.of("rg", "--passthru", "$", "-r", "\r"),
                  List.of("perl", "-pe", "s/\\n/\\r\\n/"))),
          new SyntheticJob(
              "replaceregex",
              REGEX,
              15,
              3,
              List.of(
                  List.of("sed", "-E", "s/id=([0-9]+)/id:\\1/g"),
                  List.of("rg", "--passthru", "id=([0-9]+)", "-r", "id:$1"),
                  List.of("perl", "-pe", "s/id=([0-9]+)/id:$1/g"))),
          new SyntheticJob(
              "linecontains",
              ERRORS,
              15,
              0,
              List.of(
                  List.of("sed", "-n", "/ERROR/p"),
                  List.of("rg", "ERROR"),
                  List.of("perl", "-ne", "print if /ERROR/"))),
          withoutPeers("concatfilter", "<concatfilter prepend='edge' append='edge'/>"),
          withoutPeers("containsregex", "<containsregex pattern='error|warn' flags='i'/>"),
          withoutPeers(
              "containsstring", "<tokenfilter><containsstring contains='cache'/></tokenfilter>"),
          withoutPeers("deletecharacters", "<deletecharacters chars='\\t:-'/>"),
          withoutPeers("escapeunicode", "<escapeunicode/>"),
          withoutPeers("expandproperties", "<expandproperties/>"),
          withoutPeers("filetokenizer", "<replacestring from='ERROR' to='FAULT' byline='false'/>"),
          withoutPeers("fixcrlf tab=add", "<fixcrlf eol='lf' tab='add'/>"),
          withoutPeers("fixcrlf tab=remove", "<fixcrlf eol='lf' tab='remove'/>"),
          withoutPeers("headfilter skip", "<headfilter lines='-1' skip='1000000'/>"),
          withoutPeers("ignoreblank", "<ignoreblank/>"),
          withoutPeers(
              "linecontainsregexp",
              "<linecontainsregexp><regexp pattern='id=[0-9]*7 '/></linecontainsregexp>"),
          withoutPeers("native2asciifilter", "<native2asciifilter/>"),
          withoutPeers("replacestring", "<replacestring from='worker' to='thread'/>"),
          withoutPeers(
              "stringtokenizer", "<tokenfilter delimoutput=','><stringtokenizer/></tokenfilter>"),
          withoutPeers("striplinebreaks", "<striplinebreaks/>"),
          withoutPeers(
              "striplinecomments",
              "<striplinecomments><comment value='#'/><comment"
                  + " value='2026-01-01T10:1'/></striplinecomments>"),
          withoutPeers("suffixlines", "<suffixlines suffix=';'/>"),
          withoutPeers("tabstospaces", "<tabstospaces/>"),
          withoutPeers("tailfilter skip", "<tailfilter lines='-1' skip='1000'/>"),
          withoutPeers("trim", "<trim/>"),
          withoutPeers("uniqfilter", "<uniqfilter/>"),
          withoutPeers("tokens, regex, prefix, crlf", TOKENS + REGEX + PREFIX + CRLF),
          withoutPeers(
              "tabs, trim, replacestring, suffix",
              "<tabstospaces/><trim/><replacestring from='cache' to='store'/><suffixlines"
                  + " suffix=';'/>"));

  private static SyntheticJob withoutPeers(String name, String xml) {
    return new SyntheticJob(name, xml, 10, 0, List.of());
  }

  private static List<List<String>> peersThatReplace(String from, String to) {
    return List.of(
        List.of("sed", "s/" + from + "/" + to + "/g"),
        List.of("rg", "--passthru", from, "-r", to),
        List.of("perl", "-pe", "s/" + from.replace("@", "\\@") + "/" + to + "/g"));
  }
}

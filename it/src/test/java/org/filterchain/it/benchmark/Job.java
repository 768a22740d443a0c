package org.filterchain.it.benchmark;

import java.util.List;

/**
 * A chain to time.
 *
 * @param floor how many times as fast as Ant it must be
 * @param peerFloor the same for the best of the peers; 0 if that is only reported
 * @param peers commands that do the same, to which the input is added
 */
record Job(String name, String xml, double floor, double peerFloor, List<List<String>> peers) {
  static final String TOKENS =
      "<replacetokens><token key='VERSION' value='1.2.3'/></replacetokens>";
  static final String PREFIX = "<prefixlines prefix='> '/>";
  static final String REGEX = "<replaceregex pattern='id=([0-9]+)' replace='id:\\1' flags='g'/>";
  static final String ERRORS = "<linecontains><contains value='ERROR'/></linecontains>";
  static final String CRLF = "<fixcrlf eol='crlf'/>";

  static final List<Job> ALL =
      List.of(
          new Job("replacetokens", TOKENS, 20, 1.2, replacing("@VERSION@", "1.2.3")),
          new Job("prefixlines", PREFIX, 20, 1.2, replacing("^", "> ")),
          new Job(
              "fixcrlf eol=crlf",
              CRLF,
              15,
              1.2,
              List.of(
                  List.of("sed", "s/$/\\r/"),
                  List.of("rg", "--passthru", "$", "-r", "\r"),
                  List.of("perl", "-pe", "s/\\n/\\r\\n/"))),
          new Job(
              "replaceregex",
              REGEX,
              15,
              3,
              List.of(
                  List.of("sed", "-E", "s/id=([0-9]+)/id:\\1/g"),
                  List.of("rg", "--passthru", "id=([0-9]+)", "-r", "id:$1"),
                  List.of("perl", "-pe", "s/id=([0-9]+)/id:$1/g"))),
          new Job(
              "linecontains",
              ERRORS,
              15,
              0,
              List.of(
                  List.of("sed", "-n", "/ERROR/p"),
                  List.of("rg", "ERROR"),
                  List.of("perl", "-ne", "print if /ERROR/"))),
          other("concatfilter", "<concatfilter prepend='edge' append='edge'/>"),
          other("containsregex", "<containsregex pattern='error|warn' flags='i'/>"),
          other("containsstring", "<tokenfilter><containsstring contains='cache'/></tokenfilter>"),
          other("deletecharacters", "<deletecharacters chars='\\t:-'/>"),
          other("escapeunicode", "<escapeunicode/>"),
          other("expandproperties", "<expandproperties/>"),
          other("filetokenizer", "<replacestring from='ERROR' to='FAULT' byline='false'/>"),
          other("fixcrlf tab=add", "<fixcrlf eol='lf' tab='add'/>"),
          other("fixcrlf tab=remove", "<fixcrlf eol='lf' tab='remove'/>"),
          other("headfilter skip", "<headfilter lines='-1' skip='1000000'/>"),
          other("ignoreblank", "<ignoreblank/>"),
          other(
              "linecontainsregexp",
              "<linecontainsregexp><regexp pattern='id=[0-9]*7 '/></linecontainsregexp>"),
          other("native2asciifilter", "<native2asciifilter/>"),
          other("replacestring", "<replacestring from='worker' to='thread'/>"),
          other("stringtokenizer", "<tokenfilter delimoutput=','><stringtokenizer/></tokenfilter>"),
          other("striplinebreaks", "<striplinebreaks/>"),
          other(
              "striplinecomments",
              "<striplinecomments><comment value='#'/><comment"
                  + " value='2026-01-01T10:1'/></striplinecomments>"),
          other("suffixlines", "<suffixlines suffix=';'/>"),
          other("tabstospaces", "<tabstospaces/>"),
          other("tailfilter skip", "<tailfilter lines='-1' skip='1000'/>"),
          other("trim", "<trim/>"),
          other("uniqfilter", "<uniqfilter/>"),
          other("tokens, regex, prefix, crlf", TOKENS + REGEX + PREFIX + CRLF),
          other(
              "tabs, trim, replacestring, suffix",
              "<tabstospaces/><trim/><replacestring from='cache' to='store'/><suffixlines"
                  + " suffix=';'/>"));

  private static Job other(String name, String xml) {
    return new Job(name, xml, 10, 0, List.of());
  }

  private static List<List<String>> replacing(String from, String to) {
    return List.of(
        List.of("sed", "s/" + from + "/" + to + "/g"),
        List.of("rg", "--passthru", from, "-r", to),
        List.of("perl", "-pe", "s/" + from.replace("@", "\\@") + "/" + to + "/g"));
  }
}

package org.filterchain.editing.headers;

import static org.filterchain.editing.headers.CommentStyle.APOSTROPHE;
import static org.filterchain.editing.headers.CommentStyle.BANG;
import static org.filterchain.editing.headers.CommentStyle.DASHES;
import static org.filterchain.editing.headers.CommentStyle.HASH;
import static org.filterchain.editing.headers.CommentStyle.MARKUP;
import static org.filterchain.editing.headers.CommentStyle.PARENS;
import static org.filterchain.editing.headers.CommentStyle.PERCENT;
import static org.filterchain.editing.headers.CommentStyle.QUOTE;
import static org.filterchain.editing.headers.CommentStyle.REM;
import static org.filterchain.editing.headers.CommentStyle.SEMICOLONS;
import static org.filterchain.editing.headers.CommentStyle.SLASHES;
import static org.filterchain.editing.headers.CommentStyle.STARS;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The table of languages. Each has a comment style, and a list of the ways to know it: {@code
 * *.extension}, a whole file name, {@code name.*}, or {@code #!interpreter}.
 *
 * <p>An extension that two languages with different comments share is left out, as {@code .m} is
 * for Objective-C and MATLAB. So are templates, in which a comment would become a part of the
 * output.
 */
@SuppressWarnings("ImmutableEnumChecker") // A style and the list are immutable.
enum Language {
  ADA(DASHES, "*.adb *.ads"),
  AWK(HASH, "*.awk #!awk #!gawk"),
  BATCH(REM, "*.bat *.cmd"),
  BAZEL(HASH, "*.bzl *.bazel BUILD WORKSPACE"),
  C(STARS, "*.c *.h"),
  CLOJURE(SEMICOLONS, "*.clj *.cljc *.cljs *.edn"),
  CMAKE(HASH, "*.cmake CMakeLists.txt"),
  CPP(SLASHES, "*.cc *.cpp *.cxx *.hh *.hpp *.hxx *.cu *.cuh *.mm"),
  CSHARP(SLASHES, "*.cs *.csx"),
  CSS(STARS, "*.css *.scss *.less"),
  DART(SLASHES, "*.dart"),
  DOCKERFILE(HASH, "Dockerfile Dockerfile.* *.dockerfile Containerfile"),
  ELIXIR(HASH, "*.ex *.exs #!elixir"),
  ELM(DASHES, "*.elm"),
  ERLANG(PERCENT, "*.erl *.hrl"),
  FORTRAN(BANG, "*.f90 *.f95 *.f03 *.f08"),
  FSHARP(SLASHES, "*.fs *.fsi *.fsx"),
  GO(SLASHES, "*.go"),
  GRAPHQL(HASH, "*.graphql *.gql"),
  GROOVY(STARS, "*.groovy *.gradle Jenkinsfile #!groovy"),
  HASKELL(DASHES, "*.hs"),
  HTML(MARKUP, "*.html *.htm *.xhtml *.vue *.svelte"),
  INI(SEMICOLONS, "*.ini"),
  JAVA(STARS, "*.java"),
  JAVASCRIPT(STARS, "*.js *.cjs *.mjs *.jsx #!node"),
  JULIA(HASH, "*.jl #!julia"),
  KOTLIN(STARS, "*.kt *.kts"),
  LISP(SEMICOLONS, "*.el *.lisp *.scm *.rkt"),
  LUA(DASHES, "*.lua #!lua"),
  MAKEFILE(HASH, "Makefile makefile GNUmakefile Makefile.am *.mk"),
  MARKDOWN(MARKUP, "*.md *.markdown"),
  NIX(HASH, "*.nix"),
  OCAML(PARENS, "*.ml *.mli"),
  PERL(HASH, "*.pl *.pm #!perl"),
  PHP(STARS, "*.php *.phps *.phtml #!php"),
  POWERSHELL(HASH, "*.ps1 *.psm1 *.psd1 #!pwsh"),
  PROPERTIES(HASH, "*.properties"),
  PROTOBUF(SLASHES, "*.proto"),
  PYTHON(HASH, "*.py *.pyi *.pyw *.pyx *.pxd #!python"),
  R(HASH, "*.r #!Rscript"),
  RUBY(HASH, "*.rb *.rake *.gemspec *.ru Gemfile Rakefile Vagrantfile #!ruby"),
  RUST(SLASHES, "*.rs"),
  SCALA(STARS, "*.scala *.sbt"),
  SHELL(HASH, "*.sh *.bash *.zsh *.ksh *.fish #!sh #!bash #!dash #!zsh #!ksh #!fish"),
  SOLIDITY(SLASHES, "*.sol"),
  SQL(DASHES, "*.sql"),
  SWIFT(SLASHES, "*.swift"),
  TERRAFORM(HASH, "*.tf *.tfvars *.hcl"),
  TEX(PERCENT, "*.tex *.sty"),
  TOML(HASH, "*.toml"),
  TYPESCRIPT(STARS, "*.ts *.cts *.mts *.tsx"),
  VIM(QUOTE, "*.vim"),
  VISUAL_BASIC(APOSTROPHE, "*.vb *.vbs"),
  XML(MARKUP, "*.xml *.xsd *.xsl *.xslt *.svg *.xaml *.csproj *.props *.targets *.wsdl"),
  YAML(HASH, "*.yaml *.yml"),
  ZIG(SLASHES, "*.zig");

  private static final Pattern INTERPRETER =
      Pattern.compile("#!\\s*(?:\\S*/)?(?:env\\s+(?:-\\S+\\s+)*)?([A-Za-z]+)[\\d.]*(?!\\S)");

  final CommentStyle comments;
  private final List<String> signs;

  Language(CommentStyle comments, String signs) {
    this.comments = comments;
    this.signs = List.of(signs.split(" ", -1));
  }

  /** Returns the language of a file, by its name or else by its shebang. */
  static Optional<Language> of(String path, String firstLine) {
    String name = path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
    int dot = name.lastIndexOf('.');
    String extension = dot <= 0 ? "" : name.substring(dot).toLowerCase(Locale.ROOT);
    Matcher shebang = INTERPRETER.matcher(firstLine);
    return withSign(name)
        .or(() -> withSign("*" + extension))
        .or(() -> withSign(name.substring(0, Math.max(0, dot)) + ".*"))
        .or(
            () ->
                shebang.lookingAt() && !extension.equals(".txt")
                    ? withSign("#!" + shebang.group(1))
                    : Optional.empty())
        // Qt's translations are XML, and end in .ts.
        .map(language -> language == TYPESCRIPT && firstLine.startsWith("<?xml") ? XML : language);
  }

  private static Optional<Language> withSign(String sign) {
    return Stream.of(values()).filter(language -> language.signs.contains(sign)).findFirst();
  }

  /** In the other languages, three dashes are a comment or start a document. */
  boolean mayHaveFrontMatter() {
    return this != YAML && !comments.equals(DASHES);
  }
}

package org.filterchain.filters.formats;

import java.util.Optional;
import org.filterchain.filters.formats.shell.ShellEscaper;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Example;
import org.filterchain.spi.Format;
import org.filterchain.text.StreamContext;

/** {@code shell}: a POSIX shell script. The escaping depends on the quotes around a placeholder. */
public final class ShellFormat implements Format {
  @Override
  public Declaration declaration() {
    return Declaration.of(
            "shell",
            "A POSIX shell script. The escaping depends on the quotes around a placeholder.")
        .withExample(
            Example.of("expandproperties escape=shell", "echo ${v}", "echo 'a; b'")
                .withProperty("v", "a; b"));
  }

  @Override
  public boolean claims(String fileName) {
    return FileExtensions.hasAny(fileName, "sh bash ksh zsh bashrc zshrc envrc bash_profile")
        || fileName.equals(".profile");
  }

  @Override
  public boolean claimsStart(String firstLine) {
    return Shebangs.namesInterpreter(firstLine, "(a|ba|da|k|mk|z)?sh");
  }

  @Override
  public Optional<Escaper> escaper(StreamContext context) {
    return Optional.of(new ShellEscaper());
  }
}

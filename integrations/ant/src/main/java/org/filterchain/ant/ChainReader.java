package org.filterchain.ant;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.filterchain.Chain;
import org.filterchain.Registry;
import org.filterchain.ant.hosting.HostMessages;
import org.filterchain.ant.hosting.RewordingReader;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Problem;
import org.jspecify.annotations.Nullable;

/**
 * A chain as a reader with bean properties, which is what Gradle's {@code filter} takes:
 *
 * <pre>{@code
 * filter(ChainReader, chain: 'expandproperties', values: [version: '1.2'], strict: true)
 * }</pre>
 *
 * <p>The chain is built at the first read, so the properties must be set before that.
 *
 * @since 0.1.0
 */
public final class ChainReader extends FilterReader {
  private final Map<String, String> values = new HashMap<>();
  private final List<File> pluginPath = new ArrayList<>();
  private String chain = "";
  private @Nullable File chainFile;
  private boolean strict;

  /** Null until the first read has built the chain and wrapped {@code in} in it. */
  private @Nullable Registry registry;

  /** Creates a reader that passes {@code in} through the chain. */
  public ChainReader(Reader in) {
    super(in);
  }

  /** Sets the chain, in pipe syntax. */
  public void setChain(String pipe) {
    chain = requireNonNull(pipe);
  }

  /** Sets a chain file, in pipe syntax or XML. Its stages run before those of {@link #setChain}. */
  public void setChainFile(File file) {
    chainFile = requireNonNull(file);
  }

  /** Sets the chain's properties. Keys and values are converted with {@code toString}. */
  public void setValues(Map<?, ?> properties) {
    properties.forEach((name, value) -> values.put(String.valueOf(name), String.valueOf(value)));
  }

  /** Sets the jars and folders to load plugins from. */
  public void setPluginPath(Iterable<File> jarsAndFolders) {
    jarsAndFolders.forEach(pluginPath::add);
  }

  /** Makes each placeholder without a value an error. */
  public void setStrict(boolean value) {
    strict = value;
  }

  private static void log(Problem warning) {
    System.getLogger("org.filterchain")
        .log(System.Logger.Level.WARNING, HostMessages.format(warning));
  }

  private Reader filtered() throws IOException {
    if (registry == null) {
      if (chain.isBlank() && chainFile == null) {
        throw new IOException("ChainReader has no chain: set chain or chainFile");
      }
      Registry.Builder providers = Registry.builder().add(ChainReader.class.getClassLoader());
      pluginPath.forEach(file -> providers.addPlugins(file.toPath()));
      Registry opened = providers.build();
      try {
        Chain.Builder builder =
            Chain.builder(opened).properties(values).strict(strict).warnings(ChainReader::log);
        if (chainFile != null) {
          builder.addFile(chainFile.toPath());
        }
        Chain built = builder.addPipe(chain).build();
        HostMessages.warnOfAutoEscape(built);
        in = new RewordingReader(built.openReader(in));
      } catch (ChainException e) {
        opened.close();
        throw new ChainException(HostMessages.reword(e.problem()), e.getCause());
      } catch (IOException | RuntimeException e) {
        opened.close();
        throw e;
      }
      registry = opened;
    }
    return in;
  }

  @Override
  public int read() throws IOException {
    return filtered().read();
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    return filtered().read(buffer, offset, length);
  }

  @Override
  public long skip(long count) throws IOException {
    return filtered().skip(count);
  }

  @Override
  public boolean ready() throws IOException {
    return filtered().ready();
  }

  @Override
  public boolean markSupported() {
    return false;
  }

  @Override
  public void close() throws IOException {
    try {
      in.close();
    } finally {
      if (registry != null) {
        registry.close();
      }
    }
  }
}

package org.filterchain.ant.dropin;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Vector;
import org.apache.tools.ant.AntTypeDefinition;
import org.apache.tools.ant.ComponentHelper;
import org.apache.tools.ant.Project;
import org.apache.tools.ant.taskdefs.Copy;
import org.apache.tools.ant.types.FilterChain;
import org.apache.tools.ant.types.FilterSetCollection;
import org.apache.tools.ant.types.Resource;
import org.apache.tools.ant.types.resources.FileResource;
import org.apache.tools.ant.util.FileUtils;
import org.apache.tools.ant.util.ResourceUtils;
import org.filterchain.Chain;
import org.filterchain.Text;
import org.filterchain.ant.hosting.HostedReader;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.jspecify.annotations.Nullable;

/**
 * Ant's {@code copy}, which hands a large file to the engine as bytes where that gives the same
 * result. Decoding and encoding it would take longer than most chains do. Ant still writes the
 * file.
 */
public final class ByteCopy extends Copy {
  private static final long SMALLEST = 1 << 20;
  private static final int CHUNK = 128 * 1024;

  /** Creates the task. */
  public ByteCopy() {
    fileUtils = new Copier();
  }

  /** Makes this the {@code copy} of a project and its subprojects, unless it has one of its own. */
  static void defineIn(Project project) {
    AntTypeDefinition copy = ComponentHelper.getComponentHelper(project).getDefinition("copy");
    if (copy != null && Copy.class.getName().equals(copy.getClassName())) {
      copy.setClass(ByteCopy.class);
    }
  }

  private static final class Copier extends FileUtils {
    @Override
    @SuppressWarnings("JdkObsolete") // The signature is Ant's.
    public void copyFile(
        File source,
        File destination,
        @Nullable FilterSetCollection sets,
        @Nullable Vector<FilterChain> chains,
        boolean overwrite,
        boolean keepTime,
        boolean append,
        @Nullable String encoding,
        @Nullable String outputEncoding,
        Project project,
        boolean force)
        throws IOException {
      List<Object> filters = new ArrayList<>();
      if (chains != null) {
        chains.forEach(chain -> filters.addAll(chain.getFilterReaders()));
      }
      if (source.length() < SMALLEST
          || filters.isEmpty()
          || !filters.stream().allMatch(EngineFilter.class::isInstance)
          || (sets != null && sets.hasFilters())
          || !isUtf8(encoding)
          || !isUtf8(outputEncoding)
          || !isPlainUtf8(source.toPath())) {
        super.copyFile(
            source,
            destination,
            sets,
            chains,
            overwrite,
            keepTime,
            append,
            encoding,
            outputEncoding,
            project,
            force);
        return;
      }
      project.log("Filterchain reads the bytes of " + source, Project.MSG_VERBOSE);
      List<Chain> stages =
          filters.stream().map(filter -> ((EngineFilter) filter).chainIn(project)).toList();
      try {
        ResourceUtils.copyResource(
            new Result(source, stages),
            new FileResource(project, destination),
            null,
            null,
            overwrite,
            keepTime,
            append,
            null,
            null,
            project,
            force);
      } catch (FilterException e) {
        throw HostedReader.reworded(e);
      }
    }
  }

  private static boolean isUtf8(@Nullable String encoding) {
    return encoding == null
        ? Charset.defaultCharset().equals(UTF_8)
        : encoding.equalsIgnoreCase("UTF-8") || encoding.equalsIgnoreCase("UTF8");
  }

  /**
   * Ant's reader would replace a malformed byte, and would show a byte-order mark to the filters.
   */
  private static boolean isPlainUtf8(Path file) throws IOException {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      byte[] buffer = new byte[CHUNK + 3];
      int size = readWholeCharacters(in, buffer);
      if (Block.wrap(buffer, 0, size).startsWith(Block.of("\uFEFF"), 0)) {
        return false;
      }
      while (size > 0 && Block.wrap(buffer, 0, size).isUtf8()) {
        size = readWholeCharacters(in, buffer);
      }
      return size == 0;
    }
  }

  private static int readWholeCharacters(InputStream in, byte[] buffer) throws IOException {
    int size = in.readNBytes(buffer, 0, CHUNK);
    in.mark(1);
    for (int next; size < buffer.length && ((next = in.read()) & 0xC0) == 0x80; in.mark(1)) {
      buffer[size++] = (byte) next;
    }
    in.reset();
    return size;
  }

  /** A file's filtered text, which is as old as the file. */
  private static final class Result extends Resource {
    private final Path source;
    private final List<Chain> chains;

    Result(File source, List<Chain> chains) {
      super(source.getPath(), true, source.lastModified());
      this.source = source.toPath();
      this.chains = chains;
    }

    /** The chains are not told the file's name, as a small file's would not be. */
    @Override
    public InputStream getInputStream() throws IOException {
      Text text = Text.of(Files.newInputStream(source), UTF_8, "input");
      for (Chain chain : chains) {
        text = chain.apply(text);
      }
      return text.openStream();
    }
  }
}

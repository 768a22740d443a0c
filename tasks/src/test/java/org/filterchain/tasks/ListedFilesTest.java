package org.filterchain.tasks;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.filterchain.Chain;
import org.filterchain.syntax.Problem;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The working folder of the file system here is /work. */
class ListedFilesTest {
  @ParameterizedTest
  @CsvSource({
    "a, /work/a, ''",
    "to-a, /work/a, ''",
    "../other/b, /other/b, ''",
    "to-b, '', leads out of the working folder",
    "to-other, '', leads out of the working folder",
    "to-other/b, '', leads out of the working folder",
    "/alias/to-other/b, '', leads out of the working folder",
    "to-ignored, '', ignored",
    "to-nothing, '', leads nowhere"
  })
  void aListedSymlinkHasTheRulesOfAWalk(String listed, String changed, String warning)
      throws IOException {
    try (FileSystem disk = Jimfs.newFileSystem(Configuration.unix())) {
      Files.createDirectory(disk.getPath("/other"));
      Files.writeString(disk.getPath(".gitignore"), "ignored\n");
      List<String> files = List.of("/work/a", "/work/ignored", "/other/b");
      for (String file : files) {
        Files.writeString(disk.getPath(file), "old");
      }
      for (String target : List.of("a", "ignored", "nothing", "/other", "/other/b")) {
        Path path = disk.getPath(target);
        Files.createSymbolicLink(disk.getPath("to-" + path.getFileName()), path);
      }
      Files.createSymbolicLink(disk.getPath("/alias"), disk.getPath("/work"));
      List<Problem> warnings = new ArrayList<>();
      Chain chain =
          Chain.builder().warnings(warnings::add).addPipe("replacestring old new").build();
      FileTree tree =
          FileTree.of(disk.getPath(listed))
              .with(FileTree.Option.GIT_IGNORE, FileTree.Option.LISTED);

      Tasks.of(chain).edit(List.of(tree));

      for (String file : files) {
        assertThat(Files.readString(disk.getPath(file)))
            .isEqualTo(file.equals(changed) ? "new" : "old");
      }
      assertThat(warnings)
          .hasSize(warning.isEmpty() ? 0 : 1)
          .allMatch(problem -> problem.toString().contains(warning));
    }
  }
}

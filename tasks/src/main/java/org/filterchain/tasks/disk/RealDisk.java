package org.filterchain.tasks.disk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.filterchain.tasks.write.DiskWriter;
import org.filterchain.tasks.write.RealDiskWriter;

/** The real file systems, on which changes take effect. */
public final class RealDisk implements Disk {
  @Override
  public Path contentOf(Path file) {
    return file;
  }

  @Override
  public boolean exists(Path path) {
    return Files.exists(path);
  }

  @Override
  public List<Path> pendingChangesBelow(Path folder) {
    return List.of();
  }

  @Override
  public boolean isPersistent() {
    return true;
  }

  @Override
  public void createFolders(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
  }

  @Override
  public DiskWriter openWriter() {
    return new RealDiskWriter();
  }
}

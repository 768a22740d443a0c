package org.filterchain.tasks.access;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.UserDefinedFileAttributeView;
import java.util.HashMap;
import java.util.Map;
import org.filterchain.tasks.paths.UnixModes;

/**
 * Uses the JDK's attribute views, which do not expose POSIX ACLs. They give no errno, only a
 * localized message, so nearly every {@link FileSystemException} counts as a refusal.
 */
final class JdkAttributeStore implements AttributeStore {
  @Override
  public Map<String, Object> read(Path file) throws IOException {
    Map<String, Object> attributes = new HashMap<>();
    if (!UnixModes.supportsView(file, "posix") && UnixModes.supportsView(file, "acl")) {
      attributes.put(WINDOWS_ACL, Files.getAttribute(file, WINDOWS_ACL));
    }
    UserDefinedFileAttributeView view =
        Files.getFileAttributeView(file, UserDefinedFileAttributeView.class);
    if (view == null) {
      return attributes;
    }
    try {
      for (String name : view.list()) {
        ByteBuffer value = ByteBuffer.allocate(view.size(name));
        view.read(name, value);
        attributes.put(USER_PREFIX + name, value.flip());
      }
      return attributes;
    } catch (FileSystemException e) {
      // The file system has no extended attributes, or this user may not read the file.
      return attributes;
    }
  }

  @Override
  public boolean set(Path file, String name, Object value) throws IOException {
    if (name.equals(WINDOWS_ACL) && UnixModes.supportsView(file, "acl")) {
      // Windows has no mode that could be narrowed instead, so here even a refusal fails the file.
      Files.setAttribute(file, WINDOWS_ACL, value);
      return true;
    }
    return name.startsWith(USER_PREFIX)
        && value instanceof ByteBuffer bytes
        && trySetting(file, "user:" + name.substring(USER_PREFIX.length()), bytes.duplicate());
  }

  @Override
  public boolean remove(Path file, String name) {
    return false;
  }

  @Override
  public boolean setOwner(Path file, FileAccess reference) throws IOException {
    return trySetting(file, "posix:owner", reference.principals().owner(), NOFOLLOW_LINKS);
  }

  @Override
  public boolean setGroup(Path file, FileAccess reference) throws IOException {
    return trySetting(file, "posix:group", reference.principals().group(), NOFOLLOW_LINKS);
  }

  @Override
  public boolean setMode(Path file, int mode) throws IOException {
    boolean special = (mode & UnixModes.SPECIAL) != 0 && UnixModes.supportsView(file, "unix");
    return special
        ? trySetting(file, "unix:mode", mode)
        : trySetting(file, "posix:permissions", UnixModes.permissions(mode));
  }

  private static boolean trySetting(Path file, String name, Object value, LinkOption... options)
      throws IOException {
    try {
      Files.setAttribute(file, name, value, options);
      return true;
    } catch (NoSuchFileException e) {
      throw e;
    } catch (FileSystemException | UnsupportedOperationException | IllegalArgumentException e) {
      return false;
    }
  }
}

package org.filterchain.tasks.access;

import static org.filterchain.tasks.access.AttributeStore.ACCESS_ACL;
import static org.filterchain.tasks.access.AttributeStore.DEFAULT_ACL;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Map;
import org.filterchain.tasks.linux.Linux;
import org.filterchain.tasks.paths.FileStat;

/**
 * A snapshot of the access rights of a file or a folder.
 *
 * @param stat holds the mode, the owner and the group
 * @param attributes the ACLs and the other extended attributes, by name
 */
public record FileAccess(Path file, FileStat stat, Map<String, Object> attributes) {
  /** Reads the access rights of a resolved path. */
  public static FileAccess of(Path file) throws IOException {
    return of(file, FileStat.of(file));
  }

  /** Reads the access rights of a resolved path whose stat is known already. */
  public static FileAccess of(Path file, FileStat stat) throws IOException {
    return new FileAccess(file, stat, AttributeStore.of(file).read(file));
  }

  /** Returns whether another snapshot is known to grant exactly the same access. */
  public boolean isSameAs(FileAccess other) {
    // An unreadable ACL is known to be the same only if this is the same file, entirely unchanged.
    return hasSameVisibleAccess(other) && (!isAclUnreadable() || stat.matches(other.stat));
  }

  /** Returns whether another snapshot is the same, apart from any ACL that cannot be read. */
  boolean hasSameVisibleAccess(FileAccess other) {
    return stat.hasSamePermissions(other.stat) && attributes.equals(other.attributes);
  }

  /** Returns whether the file may have a POSIX ACL that cannot be read, because JNA is missing. */
  boolean isAclUnreadable() {
    return Linux.isNativePath(file) && !Linux.hasLibC(file);
  }

  boolean mayHaveAcl() {
    return isAclUnreadable()
        || attributes.containsKey(ACCESS_ACL)
        || attributes.containsKey(DEFAULT_ACL);
  }

  /** Returns whether everybody may read the file. */
  public boolean isWorldReadable() {
    return !stat.isPosix() || ((stat.mode() & 044) == 044 && !mayHaveAcl());
  }

  /** Looks up the owner and the group by name, which may need a slow directory service. */
  PosixFileAttributes principals() throws IOException {
    return Files.readAttributes(file, PosixFileAttributes.class);
  }
}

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
 * Who may use a file or a folder, as it was read at one moment.
 *
 * @param stat holds the mode, the owner and the group
 * @param attributes the ACLs and the other extended attributes, by name
 */
public record FileAccess(Path file, FileStat stat, Map<String, Object> attributes) {
  /** Reads the access of a route's path. */
  public static FileAccess of(Path file) throws IOException {
    return of(file, FileStat.of(file));
  }

  /** Reads the rest of the access of a path whose stamp is at hand. */
  public static FileAccess of(Path file, FileStat stat) throws IOException {
    return new FileAccess(file, stat, AttributeStore.of(file).read(file));
  }

  /** Returns whether another is known to let just the same users in. */
  public boolean isSameAs(FileAccess other) {
    // An ACL that cannot be read is the same only in a file that has not changed at all.
    return looksLike(other) && (!isAclHidden() || stat.matches(other.stat));
  }

  /** Returns whether all that can be read of another is the same. */
  boolean looksLike(FileAccess other) {
    return stat.hasSamePermissions(other.stat) && attributes.equals(other.attributes);
  }

  /** Returns whether the file may have a POSIX ACL that cannot be read, for want of JNA. */
  boolean isAclHidden() {
    return Linux.isNativePath(file) && !Linux.hasLibC(file);
  }

  boolean mayHaveAcl() {
    return isAclHidden()
        || attributes.containsKey(ACCESS_ACL)
        || attributes.containsKey(DEFAULT_ACL);
  }

  /** Returns whether everybody may read the file. */
  public boolean isPublic() {
    return !stat.isPosix() || ((stat.mode() & 044) == 044 && !mayHaveAcl());
  }

  /** Looks up the owner and the group, whose names may have to come from a directory service. */
  PosixFileAttributes principals() throws IOException {
    return Files.readAttributes(file, PosixFileAttributes.class);
  }
}

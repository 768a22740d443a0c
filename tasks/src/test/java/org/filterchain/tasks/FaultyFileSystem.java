package org.filterchain.tasks;

import static org.mockito.AdditionalAnswers.delegatesTo;
import static org.mockito.ArgumentMatchers.anyString;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.doReturn;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.withSettings;

import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessMode;
import java.nio.file.CopyOption;
import java.nio.file.DirectoryStream;
import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.FileAttributeView;
import java.nio.file.spi.FileSystemProvider;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A view of a file system in which a test sees each step, and can make it fail. It is built on
 * Mockito, which takes over a second to start, so the tests that use it are tagged as slow.
 */
final class FaultyFileSystem extends FileSystemProvider {
  /** Is called before each step, and makes it fail by throwing. */
  interface Observer {
    void before(String step, Path path) throws IOException;
  }

  private final Observer observer;
  private final FileSystem view;

  FaultyFileSystem(FileSystem real, Observer observer) {
    this.observer = observer;
    this.view = mock(FileSystem.class, withSettings().stubOnly().defaultAnswer(delegatesTo(real)));
    doReturn(this).when(view).provider();
    doAnswer(call -> wrap(real.getPath(call.getArgument(0)))).when(view).getPath(anyString());
  }

  /** Converts a path of the real file system to a path of this view. */
  Path wrap(Path real) {
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          if (method.getName().equals("getFileSystem")
              || method.getDeclaringClass() == Wrapped.class) {
            return method.getDeclaringClass() == Wrapped.class ? real : view;
          }
          Object[] plain =
              arguments == null
                  ? null
                  : Arrays.stream(arguments)
                      .map(
                          argument ->
                              argument instanceof Wrapped wrapped ? wrapped.real() : argument)
                      .toArray();
          try {
            Object result = method.invoke(real, plain);
            return result instanceof Path path ? wrap(path) : result;
          } catch (InvocationTargetException e) {
            throw e.getCause();
          }
        };
    return (Path)
        Proxy.newProxyInstance(
            getClass().getClassLoader(), new Class<?>[] {Path.class, Wrapped.class}, handler);
  }

  private interface Wrapped {
    Path real();
  }

  private static Path real(Path path) {
    return ((Wrapped) path).real();
  }

  private Path step(String name, Path path) throws IOException {
    observer.before(name, real(path));
    return real(path);
  }

  @Override
  public FileChannel newFileChannel(
      Path path, Set<? extends OpenOption> options, FileAttribute<?>... attributes)
      throws IOException {
    FileChannel channel =
        FileChannel.open(
            step(options.contains(StandardOpenOption.CREATE_NEW) ? "create" : "open", path),
            options,
            attributes);
    Map<String, String> steps =
        Map.of(
            "read",
            "read",
            "write",
            "write",
            "force",
            "sync",
            "truncate",
            "truncate",
            "close",
            "close");
    return mock(
        FileChannel.class,
        withSettings()
            .stubOnly()
            .defaultAnswer(
                call -> {
                  String name = steps.get(call.getMethod().getName());
                  if (name != null && channel.isOpen()) {
                    step(name, path);
                  }
                  return delegatesTo(channel).answer(call);
                }));
  }

  @Override
  public SeekableByteChannel newByteChannel(
      Path path, Set<? extends OpenOption> options, FileAttribute<?>... attributes)
      throws IOException {
    return newFileChannel(path, options, attributes);
  }

  @Override
  public void move(Path source, Path target, CopyOption... options) throws IOException {
    Files.move(step("rename", source), real(target), options);
  }

  @Override
  public void delete(Path path) throws IOException {
    Files.delete(step("delete", path));
  }

  @Override
  public void createDirectory(Path folder, FileAttribute<?>... attributes) throws IOException {
    Files.createDirectory(step("mkdir", folder), attributes);
  }

  @Override
  public void checkAccess(Path path, AccessMode... modes) throws IOException {
    real(path).getFileSystem().provider().checkAccess(step("access", path), modes);
  }

  @Override
  public <V extends FileAttributeView> V getFileAttributeView(
      Path path, Class<V> type, LinkOption... options) {
    return Files.getFileAttributeView(real(path), type, options);
  }

  @Override
  public <A extends BasicFileAttributes> A readAttributes(
      Path path, Class<A> type, LinkOption... options) throws IOException {
    return Files.readAttributes(step("stat", path), type, options);
  }

  @Override
  public Map<String, Object> readAttributes(Path path, String attributes, LinkOption... options)
      throws IOException {
    return Files.readAttributes(step("stat", path), attributes, options);
  }

  @Override
  public void setAttribute(Path path, String attribute, Object value, LinkOption... options)
      throws IOException {
    Files.setAttribute(step("set " + attribute, path), attribute, value, options);
  }

  @Override
  public void createSymbolicLink(Path link, Path target, FileAttribute<?>... attributes)
      throws IOException {
    Files.createSymbolicLink(step("link", link), real(target));
  }

  @Override
  public Path readSymbolicLink(Path link) throws IOException {
    return wrap(Files.readSymbolicLink(step("readlink", link)));
  }

  @Override
  public DirectoryStream<Path> newDirectoryStream(
      Path folder, DirectoryStream.Filter<? super Path> filter) throws IOException {
    try (Stream<Path> children = Files.list(step("list", folder))) {
      List<Path> paths = children.map(this::wrap).toList();
      return new DirectoryStream<>() {
        @Override
        public Iterator<Path> iterator() {
          return paths.iterator();
        }

        @Override
        public void close() {}
      };
    }
  }

  // The tasks under test need none of the rest.

  @Override
  public String getScheme() {
    throw new UnsupportedOperationException();
  }

  @Override
  public FileSystem newFileSystem(URI uri, Map<String, ?> environment) {
    throw new UnsupportedOperationException();
  }

  @Override
  public FileSystem getFileSystem(URI uri) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Path getPath(URI uri) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void copy(Path source, Path target, CopyOption... options) {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean isSameFile(Path one, Path other) {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean isHidden(Path path) {
    throw new UnsupportedOperationException();
  }

  @Override
  public FileStore getFileStore(Path path) {
    throw new UnsupportedOperationException();
  }
}

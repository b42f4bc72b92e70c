package dev.heddle.samples.libraries;

import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;

/** Loads the scenarios afresh against one release, whatever release is on the class path. */
final class ReleaseLoader extends URLClassLoader {
  ReleaseLoader(Path jar) throws MalformedURLException {
    super(new URL[] {jar.toUri().toURL(), scenarios()}, ReleaseLoader.class.getClassLoader());
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      if (loaded != null) {
        return loaded;
      }
      boolean ours = findResource(name.replace('.', '/') + ".class") != null;
      return ours ? findClass(name) : super.loadClass(name, resolve);
    }
  }

  private static URL scenarios() {
    return ReleaseLoader.class.getProtectionDomain().getCodeSource().getLocation();
  }
}

package org.mlstab.kernel.parallel;

/** Starts the library's own threads, which serve every caller and so belong to none. */
public final class Daemons {
  private Daemons() {}

  /**
   * Starts a thread without the caller's group, context class loader, priority or inheritable
   * thread-locals.
   */
  @SuppressWarnings("ThreadPriorityCheck") // This undoes the caller's choice.
  public static Thread start(String name, Runnable work) {
    ThreadGroup root = Thread.currentThread().getThreadGroup();
    while (root.getParent() != null) {
      root = root.getParent();
    }
    Thread thread = new Thread(root, work, name, 0, false);
    thread.setDaemon(true);
    thread.setContextClassLoader(null);
    thread.setPriority(Thread.NORM_PRIORITY);
    thread.start();
    return thread;
  }
}

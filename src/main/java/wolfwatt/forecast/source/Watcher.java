package wolfwatt.forecast.source;

/** Keeps up with one source. */
interface Watcher {
  /** Looks for news without waiting on the network. With none, it returns the same instance. */
  Holding poll();
}

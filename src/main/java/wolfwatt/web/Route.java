package wolfwatt.web;

import java.util.function.Function;
import java.util.function.Supplier;

/** What a method does at a path. Every method but GET needs the token. */
record Route(String method, String path, Function<Request, Response> action) {
  /** What an action is told: the raw query and the body, each empty if there is none. */
  record Request(String query, String body) {}

  static Route get(String path, Supplier<Response> action) {
    return new Route("GET", path, request -> action.get());
  }

  boolean changes() {
    return !method.equals("GET");
  }
}

package wolfwatt.web;

import java.util.function.Function;
import java.util.function.Supplier;

/** What a method does at a path. Every method but GET needs the token. */
record Route(String method, String path, Function<Request, Response> action) {
  /** The client's address, and the raw query and body, each empty if there is none. */
  record Request(String client, String query, String body) {}

  static Route get(String path, Supplier<Response> action) {
    return new Route("GET", path, request -> action.get());
  }

  boolean changes() {
    return !method.equals("GET");
  }
}

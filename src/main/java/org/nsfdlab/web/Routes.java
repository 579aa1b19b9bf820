package org.nsfdlab.web;

import java.util.List;

final class Routes {
    final Api api;

    Routes(Site s, Templates t) {
        api = new Api(s.lab());
    }

    List<Route> all() {
        return List.of(
                new Route("/api/v1/derive", Route.Kind.API, api::derive, (r, p) -> p.asJson()),
                new Route("/api/v1/solve", Route.Kind.API, api::solve, (r, p) -> p.asJson()),
                new Route("/api/v1/convergence", Route.Kind.API, api::convergence, (r, p) -> p.asJson()));
    }

    Reply notFound(boolean api) {
        return Problem.of(404, "x").asJson();
    }
}

package dev.gainline.web;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.net.URI;

@Path("/")
public class HomeResource {
    @GET
    public Response home() {
        return Response.seeOther(URI.create("/api/v1/blocks")).build();
    }
}

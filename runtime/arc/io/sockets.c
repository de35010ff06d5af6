// Listening for TCP connections. Addresses are numeric, so no resolver is linked.

#include "arc/io/io.h"
#include "arc/thread.h"
#include <arpa/inet.h>
#include <errno.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

enum { BACKLOG = 50, LONGEST_REQUEST = 100000, DESCRIPTOR_FLAGS = SOCK_CLOEXEC | SOCK_NONBLOCK };

typedef union {
    struct sockaddr any;
    struct sockaddr_in v4;
    struct sockaddr_in6 v6;
} Address;

static Address parse_address(const char *text, uint16_t number) {
    Address address = {.v4 = {.sin_family = AF_INET, .sin_port = htons(number)}};
    if (inet_pton(AF_INET, text, &address.v4.sin_addr) == 1) {
        return address;
    }
    address.v6 = (struct sockaddr_in6){.sin6_family = AF_INET6, .sin6_port = htons(number)};
    if (inet_pton(AF_INET6, text, &address.v6.sin6_addr) != 1) {
        arl_error("open-socket: expected an address such as \"127.0.0.1\", but got \"%s\"", text);
    }
    return address;
}

// A client on IPv4 has its own form of address, whatever it has connected to.
static const char *address_text(const Address *address) {
    enum { MAPPED_PREFIX = 12 };
    char *text = arl_alloc_bytes(INET6_ADDRSTRLEN);
    const struct in6_addr *v6 = &address->v6.sin6_addr;
    if (address->any.sa_family == AF_INET) {
        return inet_ntop(AF_INET, &address->v4.sin_addr, text, INET6_ADDRSTRLEN);
    }
    return IN6_IS_ADDR_V4MAPPED(v6)
               ? inet_ntop(AF_INET, v6->s6_addr + MAPPED_PREFIX, text, INET6_ADDRSTRLEN)
               : inet_ntop(AF_INET6, v6, text, INET6_ADDRSTRLEN);
}

static void set_option(int descriptor, int level, int option, int value) {
    setsockopt(descriptor, level, option, &value, sizeof value);
}

// A descriptor, or -1 with errno set.
static int listen_on(const char *text, uint16_t number) {
    Address address = parse_address(text, number);
    bool is_v6 = address.any.sa_family == AF_INET6;
    int descriptor = socket(address.any.sa_family, SOCK_STREAM | DESCRIPTOR_FLAGS, 0);
    if (descriptor < 0) {
        return -1;
    }
    set_option(descriptor, SOL_SOCKET, SO_REUSEADDR, true);
    if (is_v6) {
        set_option(descriptor, IPPROTO_IPV6, IPV6_V6ONLY, false);
    }
    if (bind(descriptor, &address.any, is_v6 ? sizeof address.v6 : sizeof address.v4) != 0 ||
        listen(descriptor, BACKLOG) != 0) {
        int error = errno;
        close(descriptor);
        errno = error;
        return -1;
    }
    return descriptor;
}

// One socket of IPv6 serves both families, where the system has it.
static int listen_everywhere(uint16_t number) {
    int descriptor = listen_on("::", number);
    return descriptor < 0 && errno != EADDRINUSE ? listen_on("0.0.0.0", number) : descriptor;
}

ARC_PRIMITIVE(open_socket, "(open-socket port (address nil))",
              "Listen for TCP connections on a port of one numeric address, or of all.", 0,
              ArlValue port, ArlValue address) {
    arl_arc_reach_out("open-socket");
    if (port < ARC_FIXNUM(0) || port > ARC_FIXNUM(UINT16_MAX)) {
        arl_arc_type_error("open-socket", "a port number from 0 to 65535", port);
    }
    uint16_t number = (uint16_t)ARC_FIXNUM_OF(port);
    const char *text =
        address == ARL_UNBOUND ? NULL : arl_arc_system_text("open-socket", "an address", address);
    const char *name = arl_format("%s:%d", text ? text : "*", number);
    ArcPort *listener = arl_arc_new_port(ARC_TYPE_SOCKET, ARC_PORT_SOCKET, -1, name);
    listener->descriptor = text ? listen_on(text, number) : listen_everywhere(number);
    if (listener->descriptor < 0) {
        arl_error("open-socket: cannot listen on %s: %s", name, strerror(errno));
    }
    return (ArlValue)listener;
}

static int accept_client(ArlValue socket, Address *peer) {
    for (;;) {
        const ArcPort *listener = arl_arc_use_port("socket-accept", ARC_TYPE_SOCKET, socket);
        socklen_t size = sizeof *peer;
        int descriptor = accept4(listener->descriptor, &peer->any, &size, DESCRIPTOR_FLAGS);
        if (descriptor >= 0) {
            return descriptor;
        }
        // The last two tell of a client that has already given up.
        if (errno != EAGAIN && errno != EINTR && errno != ECONNABORTED && errno != EPROTO) {
            arl_error("socket-accept: cannot accept on %s: %s", listener->name, strerror(errno));
        }
        arl_arc_wait_for(listener->descriptor, POLLIN);
    }
}

static ArlValue peer_of(const ArcPort *port) {
    return arl_arc_string(port->name, strlen(port->name));
}

ARC_PRIMITIVE(socket_accept, "(socket-accept socket)",
              "Wait for a client, and list an input port, an output port and its address. The "
              "input ends after 100,000 bytes.",
              0, ArlValue socket) {
    arl_arc_reach_out("socket-accept");
    Address peer = {.v6 = {0}};
    int descriptor = accept_client(socket, &peer);
    // Every disp is sent at once, and must not wait for the last one to be acknowledged.
    set_option(descriptor, IPPROTO_TCP, TCP_NODELAY, true);
    const char *name = address_text(&peer);
    ArcPort *input = arl_arc_new_port(ARC_TYPE_INPUT, ARC_PORT_SOCKET, descriptor, name);
    ArcPort *output = arl_arc_new_port(ARC_TYPE_OUTPUT, ARC_PORT_SOCKET, descriptor, name);
    input->allowance = LONGEST_REQUEST;
    input->partner = output;
    output->partner = input;
    return ARC_LIST((ArlValue)input, (ArlValue)output, peer_of(output));
}

ARC_PRIMITIVE(client_ip, "(client-ip port)", "The address of the peer of an output port.", 0,
              ArlValue port) {
    if (!arl_arc_has_type(port, ARC_TYPE_OUTPUT) || !((const ArcPort *)port)->partner) {
        arl_arc_type_error("client-ip", "an output port from socket-accept", port);
    }
    return peer_of(arl_arc_use_port("client-ip", ARC_TYPE_OUTPUT, port));
}

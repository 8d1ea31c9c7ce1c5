/* Sockets, addresses and name look-ups. */

const unsigned char in6addr_any[16] = {0}, in6addr_loopback[16] = {0};

MODELS(RETURNS_STATIC_RECORD, gethostbyname, gethostbyname2, gethostbyaddr, gethostent,
       getnetbyname, getnetbyaddr, getnetent, getprotobyname, getprotobynumber, getprotoent,
       getservbyname, getservbyport, getservent, getrpcbyname, getrpcbynumber, getrpcent,
       __res_state);
MODELS(RETURNS_STATIC, gai_strerror, hstrerror, inet_ntoa, ether_aton, ether_ntoa);
MODELS(RETURNS_SECOND, ether_aton_r, ether_ntoa_r, if_indextoname);

char *inet_ntop(int family, const void *address, char *text) { return text; }

MODELS(LOOKS_UP_NEXT, gethostent_r, getnetent_r, getprotoent_r, getservent_r, getrpcent_r);
MODELS(LOOKS_UP_BY_KEY, gethostbyname_r, getnetbyname_r, getprotobyname_r, getprotobynumber_r,
       getrpcbyname_r, getrpcbynumber_r);

#define LOOKS_UP_BY_TWO_KEYS(name)                                                                 \
  void name(const void *first, const void *second, void *record, char *buffer, size_t size,        \
            void **result) {                                                                       \
    fill_record(record, buffer, result);                                                           \
  }
MODELS(LOOKS_UP_BY_TWO_KEYS, gethostbyname2_r, getnetbyaddr_r, getservbyname_r, getservbyport_r);

void gethostbyaddr_r(const void *address, unsigned length, int family, void *record, char *buffer,
                     size_t size, void **result) {
  fill_record(record, buffer, result);
}

void getnetgrent(char **host, char **user, char **domain) {
  static Storage result;
  *host = *user = *domain = result;
}

void getnetgrent_r(char **host, char **user, char **domain, char *buffer) {
  *host = *user = *domain = INSIDE(buffer);
}

/* A list whose links, names and addresses all lie in one new object. */
static void *new_linked_records(void) {
  void *records = __cpa_allocate();
  ANY_MEMBER(records) = __cpa_anywhere(records);
  return records;
}

void getaddrinfo(const char *host, const char *service, const void *hints, void **result) {
  *result = new_linked_records();
}

void getifaddrs(void **result) { *result = new_linked_records(); }
void *if_nameindex(void) { return new_linked_records(); }

struct gaicb_layout {
  void *host, *service, *hints, *result;
};

void getaddrinfo_a(int mode, void **requests, int count, const void *event) {
  MEMBER(requests[some_number], gaicb, result) = new_linked_records();
  notify_event(event);
}

MODELS(DATABASE, hostent, netent, protoent, servent, rpcent, netgrent);
MODELS(NO_POINTERS, socket, socketpair, bind, bindresvport, listen, accept, accept4, connect,
       shutdown, getsockname, getpeername, getsockopt, setsockopt, sockatmark, htonl, htons, ntohl,
       ntohs);
MODELS(NO_POINTERS, inet_addr, inet_aton, inet_pton, inet_network, inet_lnaof, inet_netof,
       inet_makeaddr, ether_hostton, ether_ntohost, ether_line, if_nametoindex, if_freenameindex,
       freeifaddrs, freeaddrinfo, getnameinfo, gai_cancel, gai_error, gai_suspend, herror, innetgr);
MODELS(NO_POINTERS, gethostname, __gethostname_chk, sethostname, getdomainname, __getdomainname_chk,
       setdomainname, gethostid, sethostid, res_init, __res_init, __res_ninit, __res_nclose,
       res_query, res_search, res_querydomain, res_mkquery, res_send, res_nquery, res_nsearch,
       res_nquerydomain, res_nmkquery, res_nsend, dn_expand, dn_skipname);

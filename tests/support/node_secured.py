"""An Elasticsearch node that demands TLS and a password."""

import trustme
from node_sonarqube import make_node

PASSWORD = "p@ss/w:rd#of-the-test"
_SETTINGS = {
    "xpack.security.enabled": True,
    "xpack.security.http.ssl.enabled": True,
    "xpack.security.http.ssl.key": "node.key",
    "xpack.security.http.ssl.certificate": "node.pem",
}


def secured_node(release):
    """Its users are admin, who may do anything, and guest, who may only read."""
    node = make_node(release, "secured", settings=_SETTINGS, scheme="https")
    authority = trustme.CA()
    certificate = authority.issue_cert("127.0.0.1")
    node.add_config_file("node.key", certificate.private_key_pem.bytes())
    node.add_config_file("node.pem", certificate.cert_chain_pems[0].bytes())
    ca_file = node.add_config_file("ca.pem", authority.cert_pem.bytes())
    for user, role in (("admin", "superuser"), ("guest", "viewer")):
        node.run_tool("users", "useradd", user, "-p", PASSWORD, "-r", role)
    node.credentials = {"user": "admin", "password": PASSWORD, "ca_file": str(ca_file)}
    return node

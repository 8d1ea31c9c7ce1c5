# shellcheck shell=bash
# The server listens only on sockets in this folder.
mkdir -p html/list logs && cp "$SRC/CHANGES" html/list/ && cp "$SRC/html/index.html" html/
echo '<!--# set var="a" value="b" --><!--# echo var="a" --><!--# include virtual="/index.html" -->' >html/page.shtml
cat >nginx.conf <<CONF
user $(id -un) $(id -gn); daemon off; worker_processes 1; pid logs/pid; error_log logs/error;
events { worker_connections 64; }
http {
  types { text/html html shtml; } default_type text/plain; root html; sendfile on;
  log_format all '\$remote_addr \$request \$status \$request_time \$http_user_agent \$arg_a \$kind \$upstream_status';
  access_log logs/access all; gzip on; gzip_types text/plain; open_file_cache max=8;
  map \$uri \$kind { default other; /index.html home; }
  limit_req_zone \$uri zone=rate:1m rate=100r/s; proxy_cache_path cache keys_zone=pages:1m;
  upstream back { least_conn; server unix:$PWD/back; keepalive 2; }
  server { listen unix:$PWD/back; ssi on; autoindex on; charset utf-8; }
  server {
    listen unix:$PWD/front; error_page 404 /index.html; add_header X-Kind \$kind; expires 1h;
    location / { try_files \$uri \$uri/ =404; limit_req zone=rate burst=50; }
    location /gif { empty_gif; }
    location /closed { deny all; }
    location /proxy/ { proxy_pass http://back/; proxy_http_version 1.1; }
    location /cached/ { proxy_pass http://back/; proxy_cache pages; proxy_cache_valid 1m; }
    location /stream/ { proxy_pass http://back/; proxy_buffering off; }
  }
}
CONF
timeout 30 "$EXE" -p "$PWD" -c nginx.conf &
sleep 2
for path in / /absent /gif /closed /list/CHANGES /proxy/page.shtml /proxy/list/ /cached/ /cached/ /stream/list/CHANGES; do
  for option in --compressed --head -r0-9 -da=1; do
    curl -s -m 2 --noproxy '*' --unix-socket front "$option" "http://localhost$path?a=1"
  done
done
"$EXE" -p "$PWD" -c nginx.conf -s reload && sleep 1
"$EXE" -p "$PWD" -c nginx.conf -s quit
wait

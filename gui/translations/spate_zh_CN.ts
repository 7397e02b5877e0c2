<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="zh_CN">
<context>
    <name>Advice</name>
    <message>
        <source>Web seed</source>
        <translatorcomment>A language model made all of this Chinese translation, and no person has checked it.</translatorcomment>
        <translation>网页种子</translation>
    </message>
    <message>
        <source>Broadcast group</source>
        <translation>广播组</translation>
    </message>
    <message>
        <source>Leave out</source>
        <translation>排除</translation>
    </message>
    <message>
        <source>Name</source>
        <translation>名称</translation>
    </message>
    <message>
        <source>Address</source>
        <translation>地址</translation>
    </message>
    <message>
        <source>Share with Options</source>
        <translation>带选项分享</translation>
    </message>
    <message>
        <source>Locate Files</source>
        <translation>定位文件</translation>
    </message>
    <message>
        <source>Fetch Again</source>
        <translation>重新下载</translation>
    </message>
    <message>
        <source>Check Again</source>
        <translation>重新校验</translation>
    </message>
    <message>
        <source>Share Again</source>
        <translation>重新分享</translation>
    </message>
    <message>
        <source>Move Files</source>
        <translation>移动文件</translation>
    </message>
    <message>
        <source>Advanced</source>
        <translation>高级</translation>
    </message>
    <message>
        <source>Network</source>
        <translation>网络</translation>
    </message>
    <message>
        <source>Listen on</source>
        <translation>监听地址</translation>
    </message>
    <message>
        <source>Only this interface</source>
        <translation>仅用此网络接口</translation>
    </message>
    <message>
        <source>Always try these peers</source>
        <translation>总是尝试这些节点</translation>
    </message>
    <message>
        <source>DHT nodes</source>
        <translation>DHT 节点</translation>
    </message>
    <message>
        <source>Be reached via relays</source>
        <translation>通过这些中继连入</translation>
    </message>
    <message>
        <source>Be a relay for others</source>
        <translation>为他人充当中继</translation>
    </message>
    <message>
        <source>Relays</source>
        <translation>中继</translation>
    </message>
    <message>
        <source>Publish New Version</source>
        <translation>发布新版本</translation>
    </message>
    <message>
        <source>Folder to reuse</source>
        <translation>要复用的文件夹</translation>
    </message>
</context>
<context>
    <name>Banner</name>
    <message>
        <source>Dismiss</source>
        <translation>关闭</translation>
    </message>
</context>
<context>
    <name>BlocksTab</name>
    <message>
        <source>The blocks of the selected share appear here.</source>
        <translation>所选分享的数据块会显示在这里。</translation>
    </message>
    <message>
        <source>The blocks appear once the files have been read.</source>
        <translation>读取完文件后会显示数据块。</translation>
    </message>
    <message>
        <source>The blocks appear once the share is resumed.</source>
        <translation>继续此分享后会显示数据块。</translation>
    </message>
    <message>
        <source>The blocks appear once a peer has sent the list of files.</source>
        <translation>有节点发来文件列表后会显示数据块。</translation>
    </message>
    <message>
        <source>There are no blocks to show.</source>
        <translation>没有可显示的数据块。</translation>
    </message>
</context>
<context>
    <name>BrowserPage</name>
    <message>
        <source>Address for a browser</source>
        <translation>浏览器地址</translation>
    </message>
    <message>
        <source>The address as a QR code</source>
        <translation>地址的二维码</translation>
    </message>
    <message>
        <source>Copy &amp;Address</source>
        <translation>复制地址(&amp;A)</translation>
    </message>
    <message>
        <source>Let a &amp;browser on this network fetch it</source>
        <translation>允许本网络中的浏览器下载(&amp;B)</translation>
    </message>
    <message>
        <source>Why browsers are not served</source>
        <translation>无法向浏览器提供的原因</translation>
    </message>
    <message>
        <source>Warning</source>
        <translation>警告</translation>
    </message>
    <message>
        <source>This way is not encrypted. Others on the network could read the files.</source>
        <translation>此方式未加密。网络中的其他人可能读取这些文件。</translation>
    </message>
</context>
<context>
    <name>CodePage</name>
    <message>
        <source>What has become of the code</source>
        <translation>短码的状态</translation>
    </message>
    <message>
        <source>Co&amp;py Code</source>
        <translation>复制短码(&amp;P)</translation>
    </message>
    <message>
        <source>&amp;End This Code</source>
        <translation>作废此短码(&amp;E)</translation>
    </message>
    <message>
        <source>The code</source>
        <translation>短码</translation>
    </message>
    <message>
        <source>A code is a few words to read out or type. The receiver enters them under Open Link. It works once, and ends after three wrong tries.</source>
        <translation>短码是几个便于念出或输入的单词。接收方在“打开链接”中输入即可。短码只能用一次，输错三次即作废。</translation>
    </message>
    <message>
        <source>It expires in %1.</source>
        <translation>将在 %1后过期。</translation>
    </message>
    <message>
        <source>&amp;Make a Code</source>
        <translation>生成短码(&amp;M)</translation>
    </message>
    <message>
        <source>&amp;Make a New Code</source>
        <translation>生成新短码(&amp;M)</translation>
    </message>
</context>
<context>
    <name>ConnectionBar</name>
    <message>
        <source>Connection</source>
        <translation>连接</translation>
    </message>
    <message>
        <source>Try Now</source>
        <translation>立即重试</translation>
    </message>
    <message>
        <source>Start Engine</source>
        <translation>启动引擎</translation>
    </message>
    <message>
        <source>Carry on without a daemon. The transfers then run only while this app does.</source>
        <translation>不使用后台服务继续。传输只在本应用运行时进行。</translation>
    </message>
    <message>
        <source>Open the Settings File</source>
        <translation>打开设置文件</translation>
    </message>
    <message>
        <source>The connection to the daemon is lost.</source>
        <translation>与后台服务的连接已断开。</translation>
    </message>
    <message>
        <source>The daemon cannot be reached.</source>
        <translation>无法连接后台服务。</translation>
    </message>
    <message>
        <source>Spate cannot start its engine.</source>
        <translation>Spate 无法启动引擎。</translation>
    </message>
    <message>
        <source>Trying again in %1.</source>
        <translation>%1后重试。</translation>
    </message>
    <message>
        <source>Trying again…</source>
        <translation>正在重试…</translation>
    </message>
</context>
<context>
    <name>CopyButton</name>
    <message>
        <source>Copied</source>
        <translation>已复制</translation>
    </message>
</context>
<context>
    <name>DaemonWords</name>
    <message>
        <source>Spate listens on %1, which only this host can reach.</source>
        <translation>Spate 正在监听 %1，只有本机可以访问。</translation>
    </message>
    <message>
        <source>Spate listens on %1.</source>
        <translation>Spate 正在监听 %1。</translation>
    </message>
    <message>
        <source>Clear “%1” in Settings, or give it an address on the network.</source>
        <translation>请在设置中清空“%1”，或填入一个网络地址。</translation>
    </message>
    <message>
        <source>This host has no address on any network.</source>
        <translation>本机在任何网络上都没有地址。</translation>
    </message>
    <message>
        <source>The interface %1 is down or has no address, so nothing is sent.</source>
        <translation>接口 %1 未启用或没有地址，因此不会发送任何数据。</translation>
    </message>
    <message>
        <source>Check the cable, the Wi-Fi or the VPN.</source>
        <translation>请检查网线、Wi-Fi 或 VPN。</translation>
    </message>
    <message>
        <source>Its usual port, %1, is taken, perhaps by another Spate.</source>
        <translation>常用端口 %1 已被占用，可能是另一个 Spate。</translation>
    </message>
    <message>
        <source>If a firewall lets in only certain ports, choose one of them under “%1” in Settings.</source>
        <translation>如果防火墙只放行某些端口，请在设置的“%1”中选择其中一个。</translation>
    </message>
    <message>
        <source>Peers that cannot use UDP can use TCP, on the same port.</source>
        <translation>无法使用 UDP 的节点可以在同一端口上使用 TCP。</translation>
    </message>
    <message>
        <source>Peers that cannot use UDP cannot call: %1.</source>
        <translation>无法使用 UDP 的节点无法连入：%1。</translation>
    </message>
    <message>
        <source>Choose a port that is free for both UDP and TCP under “%1” in Settings.</source>
        <translation>请在设置的“%1”中选择一个 UDP 和 TCP 都空闲的端口。</translation>
    </message>
    <message>
        <source>To turn it on, look under “%1” in Settings.</source>
        <translation>可在设置的“%1”中开启。</translation>
    </message>
    <message>
        <source>Look again in a few seconds.</source>
        <translation>请过几秒再查看。</translation>
    </message>
    <message>
        <source>Local discovery is off.</source>
        <translation>本地发现已关闭。</translation>
    </message>
    <message>
        <source>Local discovery runs on %1, but %2.</source>
        <translation>本地发现正在 %1 上运行，但报告：%2。</translation>
    </message>
    <message>
        <source>Local discovery runs on %1.</source>
        <translation>本地发现正在 %1 上运行。</translation>
    </message>
    <message>
        <source>Local discovery %1.</source>
        <translation>本地发现报告：%1。</translation>
    </message>
    <message>
        <source>Let UDP port %1 through this host&apos;s firewall.</source>
        <translation>请在本机防火墙中放行 UDP 端口 %1。</translation>
    </message>
    <message>
        <source>No network in use can multicast, so neighbours are not found by themselves.</source>
        <translation>正在使用的网络都不支持多播，因此无法自动发现邻近设备。</translation>
    </message>
    <message>
        <source>Name a neighbour under “%1” in Settings.</source>
        <translation>请在设置的“%1”中填入邻近设备。</translation>
    </message>
    <message>
        <source>The DHT is off.</source>
        <translation>DHT 已关闭。</translation>
    </message>
    <message>
        <source>This build has no DHT.</source>
        <translation>此版本不含 DHT。</translation>
    </message>
    <message>
        <source>Install a build of Spate that has one.</source>
        <translation>请安装含有 DHT 的 Spate 版本。</translation>
    </message>
    <message>
        <source>There is no route to any node of the DHT.</source>
        <translation>没有通往任何 DHT 节点的路由。</translation>
    </message>
    <message>
        <source>Connect to the internet, or name a node that can be reached under “%1” in Settings.</source>
        <translation>请连接互联网，或在设置的“%1”中填入可访问的节点。</translation>
    </message>
    <message>
        <source>Spate cannot join the DHT, since it %1.</source>
        <translation>Spate 无法加入 DHT：%1。</translation>
    </message>
    <message>
        <source>Check this host&apos;s name servers, or give a node&apos;s address under “%1” in Settings.</source>
        <translation>请检查本机的域名服务器，或在设置的“%1”中填入节点地址。</translation>
    </message>
    <message>
        <source>The DHT&apos;s nodes were not looked up, since the name servers are not behind the chosen interface.</source>
        <translation>域名服务器不在所选接口之后，因此未解析 DHT 节点。</translation>
    </message>
    <message>
        <source>Give a node&apos;s address under “%1” in Settings, or use a name server that is.</source>
        <translation>请在设置的“%1”中填入节点地址，或改用位于该接口之后的域名服务器。</translation>
    </message>
    <message>
        <source>Spate is still joining the DHT.</source>
        <translation>Spate 仍在加入 DHT。</translation>
    </message>
    <message>
        <source>No node of the DHT answers, so this network may block UDP or BitTorrent.</source>
        <translation>没有 DHT 节点应答，此网络可能屏蔽了 UDP 或 BitTorrent。</translation>
    </message>
    <message>
        <source>Allow outgoing UDP, or name another node under “%1” in Settings.</source>
        <translation>请允许出站 UDP，或在设置的“%1”中填入其他节点。</translation>
    </message>
    <message>
        <source>Addresses in links still work.</source>
        <translation>链接中的地址仍然可用。</translation>
    </message>
    <message>
        <source>Spate is in the DHT, and knows %1 nodes.</source>
        <translation>Spate 已加入 DHT，已知 %1 个节点。</translation>
    </message>
    <message>
        <source>The router at %1 forwards %2 to Spate, by %3, but is itself behind another NAT.</source>
        <translation>路由器 %1 通过 %3 将 %2 转发给 Spate，但它本身位于另一层 NAT 之后。</translation>
    </message>
    <message>
        <source>The router at %1 forwards %2 to Spate, by %3, but not for TCP.</source>
        <translation>路由器 %1 通过 %3 将 %2 转发给 Spate，但不包括 TCP。</translation>
    </message>
    <message>
        <source>The router at %1 forwards %2 to Spate, by %3.</source>
        <translation>路由器 %1 通过 %3 将 %2 转发给 Spate。</translation>
    </message>
    <message>
        <source>Forward that port on the outer router too, or ask the provider for a public address.</source>
        <translation>请在外层路由器上也转发该端口，或向运营商申请公网地址。</translation>
    </message>
    <message>
        <source>Forward that TCP port by hand, for peers that cannot use UDP.</source>
        <translation>请手动转发该 TCP 端口，供无法使用 UDP 的节点使用。</translation>
    </message>
    <message>
        <source>Port mapping is off.</source>
        <translation>端口映射已关闭。</translation>
    </message>
    <message>
        <source>There is no IPv4 router to ask for a port.</source>
        <translation>没有可请求端口的 IPv4 路由器。</translation>
    </message>
    <message>
        <source>This host has a public address, and needs no port mapped.</source>
        <translation>本机有公网地址，无需端口映射。</translation>
    </message>
    <message>
        <source>Spate is still asking the router at %1 for a port.</source>
        <translation>Spate 仍在向路由器 %1 请求端口。</translation>
    </message>
    <message>
        <source>The router at %1 does not answer to PCP, NAT-PMP or UPnP.</source>
        <translation>路由器 %1 不响应 PCP、NAT-PMP 或 UPnP。</translation>
    </message>
    <message>
        <source>Turn one of them on in the router&apos;s settings, or forward UDP and TCP port %1 to this host by hand.</source>
        <translation>请在路由器中开启其中一项，或手动将 UDP 和 TCP 端口 %1 转发到本机。</translation>
    </message>
    <message>
        <source>The router at %1 speaks %2, but %3.</source>
        <translation>路由器 %1 支持 %2，但报告：%3。</translation>
    </message>
    <message>
        <source>Allow this host to map ports in the router&apos;s settings, or forward UDP and TCP port %1 to this host by hand.</source>
        <translation>请在路由器中允许本机映射端口，或手动将 UDP 和 TCP 端口 %1 转发到本机。</translation>
    </message>
    <message>
        <source>This host is seen as %1, at one port for all peers, so they can call through the DHT.</source>
        <translation>本机对外显示为 %1，对所有节点使用同一端口，因此它们可以通过 DHT 连入。</translation>
    </message>
    <message>
        <source>This host is seen as %1, but its NAT picks a new port for each peer.</source>
        <translation>本机对外显示为 %1，但其 NAT 为每个节点选择新端口。</translation>
    </message>
    <message>
        <source>Peers can call through the DHT, unless their NAT does that too.</source>
        <translation>除非对方的 NAT 也是如此，否则节点可以通过 DHT 连入。</translation>
    </message>
    <message>
        <source>For those, Spate knows %1 listed relays.</source>
        <translation>针对这种情况，Spate 已知 %1 个公共中继。</translation>
    </message>
    <message>
        <source>For those, get the port mapped, or name a relay under “%1” in Settings.</source>
        <translation>针对这种情况，请映射端口，或在设置的“%1”中填入中继。</translation>
    </message>
    <message>
        <source>Peers on the internet can call %1, unless a firewall stops them.</source>
        <translation>除非被防火墙阻止，互联网上的节点可以连接 %1。</translation>
    </message>
    <message>
        <source>Peers on the internet can call through the relay.</source>
        <translation>互联网上的节点可以通过中继连入。</translation>
    </message>
    <message>
        <source>Only programs on this host can call.</source>
        <translation>只有本机上的程序可以连入。</translation>
    </message>
    <message>
        <source>Unless its port is forwarded, this host can call peers on the internet but not be called over IPv4.</source>
        <translation>若不转发端口，本机可以连接互联网上的节点，但无法通过 IPv4 被连入。</translation>
    </message>
    <message>
        <source>It is seen as %1 by %2 peers.</source>
        <translation>有 %2 个节点看到的地址是 %1。</translation>
    </message>
    <message>
        <source>Its NAT picks a new port for each peer, which defeats most hole punching.</source>
        <translation>其 NAT 为每个节点选择新端口，打洞大多会失败。</translation>
    </message>
    <message>
        <source>Peers with IPv6 can call %1, if the router lets them.</source>
        <translation>如果路由器允许，有 IPv6 的节点可以连接 %1。</translation>
    </message>
    <message>
        <source>To share with somebody who is also behind NAT, get the port mapped, or name a relay under “%1” in Settings.</source>
        <translation>若要与同样位于 NAT 之后的人共享，请映射端口，或在设置的“%1”中填入中继。</translation>
    </message>
    <message>
        <source>This is a relay for %1 peers, and carries %2 pairs.</source>
        <translation>本机是 %1 个节点的中继，正在转发 %2 对连接。</translation>
    </message>
    <message>
        <source>It is listed in the DHT for anybody to use.</source>
        <translation>它已列入 DHT，任何人都可使用。</translation>
    </message>
    <message>
        <source>It is listed in the DHT, but is behind a NAT with no mapped port.</source>
        <translation>它已列入 DHT，但位于 NAT 之后且没有映射端口。</translation>
    </message>
    <message>
        <source>Forward UDP and TCP port %1 to this host, if you have not.</source>
        <translation>如尚未转发，请将 UDP 和 TCP 端口 %1 转发到本机。</translation>
    </message>
    <message>
        <source>Spate is still calling the relay at %1.</source>
        <translation>Spate 仍在连接中继 %1。</translation>
    </message>
    <message>
        <source>The relay at %1 does not answer.</source>
        <translation>中继 %1 没有应答。</translation>
    </message>
    <message>
        <source>Check the address, that the relay runs, and that its firewall lets in UDP and TCP.</source>
        <translation>请检查地址、中继是否在运行，以及其防火墙是否放行 UDP 和 TCP。</translation>
    </message>
    <message>
        <source>The Spate at %1 is not a relay.</source>
        <translation>位于 %1 的 Spate 不是中继。</translation>
    </message>
    <message>
        <source>Ask its owner to turn on “%1”.</source>
        <translation>请让其所有者开启“%1”。</translation>
    </message>
    <message>
        <source>The relay at %1 is full.</source>
        <translation>中继 %1 已满。</translation>
    </message>
    <message>
        <source>Use another, or raise its limits.</source>
        <translation>请改用其他中继，或提高其上限。</translation>
    </message>
    <message>
        <source>Spate is registered with the relay at %1, but by TCP, since UDP did not get through.</source>
        <translation>Spate 已在中继 %1 注册，但因 UDP 不通而使用 TCP。</translation>
    </message>
    <message>
        <source>Spate is registered with the relay at %1.</source>
        <translation>Spate 已在中继 %1 注册。</translation>
    </message>
    <message>
        <source>Allow UDP to it, which is faster and lets peers find a direct path.</source>
        <translation>请放行通往它的 UDP，这样更快，节点也能找到直连路径。</translation>
    </message>
    <message>
        <source>Spate has no address for a relay, since it %1.</source>
        <translation>Spate 没有某个中继的地址：%1。</translation>
    </message>
    <message>
        <source>Check the name under “%1” in Settings.</source>
        <translation>请检查设置的“%1”中的名称。</translation>
    </message>
    <message>
        <source>Spate is taking up new settings.</source>
        <translation>Spate 正在应用新设置。</translation>
    </message>
    <message>
        <source>Spate is off the network: %1.</source>
        <translation>Spate 未联网：%1。</translation>
    </message>
    <message>
        <source>Bring the network up, or change “%1” and “%2” in Settings.</source>
        <translation>请启用网络，或在设置中更改“%1”和“%2”。</translation>
    </message>
    <message>
        <source>%1 already exists and is different (and %2 more).</source>
        <translation>%1 已存在且内容不同（另有 %2 个）。</translation>
    </message>
    <message>
        <source>%1 already exists and is different.</source>
        <translation>%1 已存在且内容不同。</translation>
    </message>
    <message>
        <source>%1 is a folder that is not empty, where the share has a file or link.</source>
        <translation>%1 是非空文件夹，而共享中此处是文件或链接。</translation>
    </message>
</context>
<context>
    <name>FolderField</name>
    <message>
        <source>Browse…</source>
        <translation>浏览…</translation>
    </message>
</context>
<context>
    <name>InfoTab</name>
    <message>
        <source>Path</source>
        <translation>路径</translation>
    </message>
    <message>
        <source>Link</source>
        <translation>链接</translation>
    </message>
    <message>
        <source>Id</source>
        <translation>标识</translation>
    </message>
    <message>
        <source>Size</source>
        <translation>大小</translation>
    </message>
    <message>
        <source>Health</source>
        <translation>健康度</translation>
    </message>
    <message>
        <source>Received</source>
        <translation>已接收</translation>
    </message>
    <message>
        <source>Sent</source>
        <translation>已发送</translation>
    </message>
    <message>
        <source>Added</source>
        <translation>添加时间</translation>
    </message>
    <message>
        <source>Origin</source>
        <translation>来源</translation>
    </message>
    <message>
        <source>Own limits</source>
        <translation>单独限速</translation>
    </message>
    <message>
        <source>About the share</source>
        <translation>关于此分享</translation>
    </message>
    <message>
        <source>None: it is a mirror, which keeps %1 of each block</source>
        <translation>无：这是镜像，保存每个数据块的 %1</translation>
    </message>
    <message>
        <source>Not known yet</source>
        <translation>尚不清楚</translation>
    </message>
    <message>
        <source>%1 of %2</source>
        <translation>%1 / %2</translation>
    </message>
    <message>
        <source>Not known</source>
        <translation>未知</translation>
    </message>
    <message>
        <source>%1, a ratio of %2</source>
        <translation>%1，分享率 %2</translation>
    </message>
    <message>
        <source>Shared from here</source>
        <translation>从本机分享</translation>
    </message>
    <message>
        <source>Fetched by its link</source>
        <translation>通过链接下载</translation>
    </message>
    <message>
        <source>None</source>
        <translation>无</translation>
    </message>
    <message>
        <source>Copies online: %1, counted by the rarest block</source>
        <translation>在线副本：%1（按最稀缺的块计）</translation>
    </message>
    <message>
        <source>Version</source>
        <translation>版本</translation>
    </message>
    <message>
        <source>Reused</source>
        <translation>已复用</translation>
    </message>
    <message>
        <source>%1 was already here, and was not fetched</source>
        <translation>本机已有 %1，无需下载</translation>
    </message>
    <message>
        <source>Nothing</source>
        <translation>无</translation>
    </message>
</context>
<context>
    <name>Launch</name>
    <message>
        <source>it is already running, but does not answer</source>
        <translation>程序已在运行，但没有响应</translation>
    </message>
</context>
<context>
    <name>LimitsDialog</name>
    <message>
        <source>Download limit</source>
        <translation>下载限速</translation>
    </message>
    <message>
        <source>No limit</source>
        <translation>不限</translation>
    </message>
    <message>
        <source>Upload limit</source>
        <translation>上传限速</translation>
    </message>
    <message>
        <source>What is wrong with the limits</source>
        <translation>限速的问题</translation>
    </message>
    <message>
        <source>Limits of One Share</source>
        <translation>单个分享的限速</translation>
    </message>
    <message>
        <source>&amp;Download limit:</source>
        <translation>下载限速(&amp;D)：</translation>
    </message>
    <message>
        <source>&amp;Upload limit:</source>
        <translation>上传限速(&amp;U)：</translation>
    </message>
    <message>
        <source>The limits for all shares, in Settings, apply as well.</source>
        <translation>设置中的总体限速同样有效。</translation>
    </message>
</context>
<context>
    <name>LinkDialog</name>
    <message>
        <source>Link</source>
        <translation>链接</translation>
    </message>
    <message>
        <source>The link as a QR code</source>
        <translation>链接的二维码</translation>
    </message>
    <message>
        <source>&amp;Copy Link</source>
        <translation>复制链接(&amp;C)</translation>
    </message>
    <message>
        <source>What is wrong with the share</source>
        <translation>此分享的问题</translation>
    </message>
    <message>
        <source>Reading the files</source>
        <translation>正在读取文件</translation>
    </message>
    <message>
        <source>Whoever has this link can fetch it, for as long as you or another peer keeps Spate running.</source>
        <translation>只要你或其他节点还在运行 Spate，任何有此链接的人都能下载。</translation>
    </message>
    <message>
        <source>Ways to pass it on</source>
        <translation>传递方式</translation>
    </message>
    <message>
        <source>Short Code</source>
        <translation>短码</translation>
    </message>
    <message>
        <source>Browser</source>
        <translation>浏览器</translation>
    </message>
    <message>
        <source>This share is no longer in the list.</source>
        <translation>此分享已不在列表中。</translation>
    </message>
    <message>
        <source>Reading the files: %1 of %2. The link appears when that is done.</source>
        <translation>正在读取文件：%1 / %2。完成后会显示链接。</translation>
    </message>
    <message>
        <source>There is no link yet.</source>
        <translation>还没有链接。</translation>
    </message>
    <message>
        <source>It is paused, so nobody can fetch it from you.</source>
        <translation>此分享已暂停，别人无法从你这里下载。</translation>
    </message>
    <message>
        <source>The link stays the same, and leads to the newest version.</source>
        <translation>链接保持不变，始终指向最新版本。</translation>
    </message>
</context>
<context>
    <name>MeetingWords</name>
    <message>
        <source>Spate cannot reach the public directory (the DHT) in which it looks for the sharer. This network may block it. Try another network, or ask the sharer for a link that names a relay.</source>
        <translation>Spate 无法访问用于查找分享者的公共目录（DHT）。当前网络可能屏蔽了它。请换一个网络，或请分享者提供带中继的链接。</translation>
    </message>
    <message>
        <source>Nobody is listed as sharing this, and the link&apos;s own addresses do not answer. Ask the sharer to check that Spate is running.</source>
        <translation>没有人登记分享此内容，链接中的地址也没有响应。请分享者确认 Spate 正在运行。</translation>
    </message>
    <message>
        <source>The sharer is listed, but does not answer. Ask them to check that Spate is still running.</source>
        <translation>已找到分享者的登记，但对方没有响应。请对方确认 Spate 仍在运行。</translation>
    </message>
    <message>
        <source>The sharer is running, but no direct connection could be made.</source>
        <translation>分享者在线，但无法建立直接连接。</translation>
    </message>
    <message>
        <source>The sharer is running at %1, but no direct connection could be made.</source>
        <translation>分享者在线（%1），但无法建立直接连接。</translation>
    </message>
    <message>
        <source>Your network: %1. Theirs: %2.</source>
        <translation>你的网络：%1。对方的网络：%2。</translation>
    </message>
    <message>
        <source>A public relay could connect you. Allow those on the Relays page of Settings.</source>
        <translation>公共中继可以帮你们连接。请在设置的“中继”页中允许使用。</translation>
    </message>
    <message>
        <source>A public relay could connect you, but the sharer has turned those off. Ask them to allow them.</source>
        <translation>公共中继可以帮你们连接，但分享者已将其关闭。请对方允许使用。</translation>
    </message>
    <message>
        <source>One of you must forward Spate&apos;s port on the router, or name a relay in Settings.</source>
        <translation>你们中的一方需要在路由器上转发 Spate 的端口，或在设置中指定中继。</translation>
    </message>
    <message>
        <source>No public relay was found.</source>
        <translation>没有找到公共中继。</translation>
    </message>
    <message>
        <source>Public relays tried in vain: %L1.</source>
        <translation>已尝试 %L1 个公共中继，均未成功。</translation>
    </message>
    <message>
        <source>no NAT</source>
        <translation>没有 NAT</translation>
    </message>
    <message>
        <source>a NAT that keeps one port</source>
        <translation>端口固定的 NAT</translation>
    </message>
    <message>
        <source>a strict NAT, which picks a port for each peer</source>
        <translation>为每个节点另选端口的严格 NAT</translation>
    </message>
    <message>
        <source>UDP is blocked</source>
        <translation>UDP 被屏蔽</translation>
    </message>
    <message>
        <source>not known</source>
        <translation>未知</translation>
    </message>
</context>
<context>
    <name>MessageBar</name>
    <message>
        <source>Latest message</source>
        <translation>最新消息</translation>
    </message>
    <message>
        <source>Show All</source>
        <translation>显示全部</translation>
    </message>
    <message>
        <source>Messages</source>
        <translation>消息</translation>
    </message>
    <message>
        <source>Messages, the latest first</source>
        <translation>消息，最新的在前</translation>
    </message>
    <message>
        <source>There have been no messages.</source>
        <translation>还没有消息。</translation>
    </message>
    <message>
        <source>Open</source>
        <translation>打开</translation>
    </message>
</context>
<context>
    <name>NetworkDialog</name>
    <message>
        <source>Summary</source>
        <translation>摘要</translation>
    </message>
    <message>
        <source>Network</source>
        <translation>网络</translation>
    </message>
    <message>
        <source>Findings</source>
        <translation>检查结果</translation>
    </message>
    <message>
        <source>Looking…</source>
        <translation>正在检查…</translation>
    </message>
    <message>
        <source>All that is turned on works.</source>
        <translation>已开启的功能都正常。</translation>
    </message>
    <message>
        <source>Spate works here, but some peers may be out of reach.</source>
        <translation>Spate 可以使用，但有些节点可能连不上。</translation>
    </message>
    <message>
        <source>Something does not work here.</source>
        <translation>有些功能无法使用。</translation>
    </message>
    <message>
        <source>Off</source>
        <translation>关闭</translation>
    </message>
    <message>
        <source>Works</source>
        <translation>正常</translation>
    </message>
    <message>
        <source>Warning</source>
        <translation>警告</translation>
    </message>
    <message>
        <source>Does not work</source>
        <translation>无法使用</translation>
    </message>
    <message>
        <source>UDP</source>
        <translation>UDP</translation>
    </message>
    <message>
        <source>TCP</source>
        <translation>TCP</translation>
    </message>
    <message>
        <source>Local network</source>
        <translation>本地网络</translation>
    </message>
    <message>
        <source>DHT</source>
        <translation>DHT</translation>
    </message>
    <message>
        <source>Port mapping</source>
        <translation>端口映射</translation>
    </message>
    <message>
        <source>Relay</source>
        <translation>中继</translation>
    </message>
    <message>
        <source>Relaying for others</source>
        <translation>为他人中继</translation>
    </message>
    <message>
        <source>Connections from outside</source>
        <translation>外部连入</translation>
    </message>
</context>
<context>
    <name>Options</name>
    <message>
        <source>Spate&apos;s desktop app. It attaches to the daemon, or else starts an engine of its own.</source>
        <translation>Spate 的桌面应用。它会连接后台服务，若没有则启动自己的引擎。</translation>
    </message>
    <message>
        <source>The databases, keys and socket. Default: ~/.local/state/spate</source>
        <translation>数据库、密钥和套接字。默认：~/.local/state/spate</translation>
    </message>
    <message>
        <source>The settings file. Default: ~/.config/spate/spate.toml</source>
        <translation>设置文件。默认：~/.config/spate/spate.toml</translation>
    </message>
    <message>
        <source>The address for peers. Default: all, on 7474 or a free port</source>
        <translation>供节点连接的地址。默认：所有地址，端口 7474 或任一空闲端口</translation>
    </message>
    <message>
        <source>Find peers only through links and peer exchange</source>
        <translation>仅通过链接和节点交换查找节点</translation>
    </message>
    <message>
        <source>Control the daemon on another host, whose socket ssh -L has forwarded</source>
        <translation>控制另一台主机上的后台服务，其套接字已由 ssh -L 转发</translation>
    </message>
    <message>
        <source>Print this help</source>
        <translation>显示此帮助</translation>
    </message>
    <message>
        <source>Print the version</source>
        <translation>显示版本</translation>
    </message>
    <message>
        <source>A link or a code to open, or a file or folder to share</source>
        <translation>要打开的链接或短码，或要分享的文件或文件夹</translation>
    </message>
    <message>
        <source>--%1 needs a value.</source>
        <translation>--%1 需要一个值。</translation>
    </message>
    <message>
        <source>--connect starts no engine, so --%1 has no use with it.</source>
        <translation>--connect 不启动引擎，因此不能与 --%1 同用。</translation>
    </message>
</context>
<context>
    <name>PeerModel</name>
    <message>
        <source>%1 (has left)</source>
        <translation>%1（已离开）</translation>
    </message>
    <message>
        <source>%1 (a mirror of %2)</source>
        <translation>%1（%2 的镜像）</translation>
    </message>
    <message>
        <source>Address</source>
        <translation>地址</translation>
    </message>
    <message>
        <source>Down</source>
        <translation>下载</translation>
    </message>
    <message>
        <source>Up</source>
        <translation>上传</translation>
    </message>
    <message>
        <source>Round trip</source>
        <translation>往返时间</translation>
    </message>
    <message>
        <source>Loss</source>
        <translation>丢包</translation>
    </message>
    <message>
        <source>Received</source>
        <translation>已接收</translation>
    </message>
    <message>
        <source>Repair</source>
        <translation>修复数据</translation>
    </message>
    <message>
        <source>Sent</source>
        <translation>已发送</translation>
    </message>
    <message>
        <source>How much of what it sent was repair data</source>
        <translation>它发送的内容中修复数据所占的比例</translation>
    </message>
    <message>
        <source>How much of what it sends is lost on the way</source>
        <translation>它发送的内容在途中丢失的比例</translation>
    </message>
</context>
<context>
    <name>ProblemBanner</name>
    <message>
        <source>What is wrong with the share</source>
        <translation>此分享的问题</translation>
    </message>
    <message>
        <source>Keep Both</source>
        <translation>保留两者</translation>
    </message>
    <message>
        <source>Replace</source>
        <translation>替换</translation>
    </message>
    <message>
        <source>Another Folder…</source>
        <translation>另选文件夹…</translation>
    </message>
    <message>
        <source>Locate…</source>
        <translation>定位…</translation>
    </message>
    <message>
        <source>Share Again</source>
        <translation>重新分享</translation>
    </message>
    <message>
        <source>Check Again</source>
        <translation>重新校验</translation>
    </message>
    <message>
        <source>Fetch Again…</source>
        <translation>重新下载…</translation>
    </message>
    <message>
        <source>Try Again</source>
        <translation>重试</translation>
    </message>
    <message>
        <source>Fetch This First</source>
        <translation>优先下载</translation>
    </message>
    <message>
        <source>Turn Off the Limit</source>
        <translation>关闭限速</translation>
    </message>
    <message>
        <source>Add a Peer…</source>
        <translation>添加节点…</translation>
    </message>
    <message>
        <source>Check the Network…</source>
        <translation>检查网络…</translation>
    </message>
    <message>
        <source>Settings…</source>
        <translation>设置…</translation>
    </message>
    <message>
        <source>Remove…</source>
        <translation>移除…</translation>
    </message>
    <message>
        <source>Publish New Version</source>
        <translation>发布新版本</translation>
    </message>
    <message>
        <source>Publish Automatically</source>
        <translation>自动发布</translation>
    </message>
    <message>
        <source>Discard My Edits…</source>
        <translation>放弃我的修改…</translation>
    </message>
    <message>
        <source>Open Folder</source>
        <translation>打开文件夹</translation>
    </message>
</context>
<context>
    <name>Prompts</name>
    <message>
        <source>Add a Peer</source>
        <translation>添加节点</translation>
    </message>
    <message>
        <source>The &amp;address of a peer that has the share, such as 192.0.2.1:7474:</source>
        <translation>拥有此分享的节点地址，例如 192.0.2.1:7474(&amp;A)：</translation>
    </message>
    <message>
        <source>The whole &amp;path on the daemon&apos;s host:</source>
        <translation>后台服务所在主机上的完整路径(&amp;P)：</translation>
    </message>
</context>
<context>
    <name>QPlatformTheme</name>
    <message>
        <source>OK</source>
        <translation>确定</translation>
    </message>
    <message>
        <source>Cancel</source>
        <translation>取消</translation>
    </message>
    <message>
        <source>Close</source>
        <translation>关闭</translation>
    </message>
</context>
<context>
    <name>QShortcut</name>
    <message>
        <source>Ctrl</source>
        <translation>Ctrl</translation>
    </message>
    <message>
        <source>Shift</source>
        <translation>Shift</translation>
    </message>
    <message>
        <source>Del</source>
        <translation>Del</translation>
    </message>
</context>
<context>
    <name>QuantityField</name>
    <message>
        <source>KiB/s</source>
        <translation>KiB/s</translation>
    </message>
    <message>
        <source>MiB/s</source>
        <translation>MiB/s</translation>
    </message>
    <message>
        <source>Mbit/s</source>
        <translation>Mbit/s</translation>
    </message>
    <message>
        <source>minutes</source>
        <translation>分钟</translation>
    </message>
    <message>
        <source>hours</source>
        <translation>小时</translation>
    </message>
    <message>
        <source>days</source>
        <translation>天</translation>
    </message>
    <message>
        <source>Unit of %1</source>
        <translation>%1的单位</translation>
    </message>
    <message>
        <source>%1: %2</source>
        <translation>%1：%2</translation>
    </message>
    <message>
        <source>“%1” is not a number such as %2.</source>
        <translation>“%1”不是 %2 这样的数字。</translation>
    </message>
    <message>
        <source>that is too large.</source>
        <translation>数值太大。</translation>
    </message>
    <message>
        <source>the lowest limit is 1 KiB/s.</source>
        <translation>最低限速为 1 KiB/s。</translation>
    </message>
</context>
<context>
    <name>QuitPrompt</name>
    <message>
        <source>Quit, and stop 1 share?</source>
        <translation>退出并停止 1 个分享？</translation>
    </message>
    <message numerus="yes">
        <source>Quit, and stop %Ln shares?</source>
        <translation>
            <numerusform>退出并停止 %Ln 个分享？</numerusform>
        </translation>
    </message>
    <message>
        <source>Nothing is fetched or served while Spate is not running. Nothing is lost: it all goes on when you open Spate again.</source>
        <translation>Spate 未运行时不会下载或上传。内容不会丢失：再次打开 Spate 后一切继续。</translation>
    </message>
    <message>
        <source>Quit Spate</source>
        <translation>退出 Spate</translation>
    </message>
    <message>
        <source>&amp;Quit</source>
        <translation>退出(&amp;Q)</translation>
    </message>
    <message>
        <source>&amp;Minimise Instead</source>
        <translation>改为最小化(&amp;M)</translation>
    </message>
    <message>
        <source>The daemon carries on with 1 share.</source>
        <translation>后台服务会继续运行 1 个分享。</translation>
    </message>
    <message numerus="yes">
        <source>The daemon carries on with %Ln shares.</source>
        <translation>
            <numerusform>后台服务会继续运行 %Ln 个分享。</numerusform>
        </translation>
    </message>
    <message>
        <source>Quitting closes only this window. To stop the transfers, pause them first.</source>
        <translation>退出只会关闭此窗口。要停止传输，请先暂停。</translation>
    </message>
    <message>
        <source>&amp;Do not remind me again</source>
        <translation>不再提醒(&amp;D)</translation>
    </message>
</context>
<context>
    <name>RateGraph</name>
    <message>
        <source>Rate graph</source>
        <translation>速率图</translation>
    </message>
    <message>
        <source>What arrives, stacked by source. A pale stretch is all sources together, from while another share was selected.</source>
        <translation>收到的数据，按来源堆叠。浅色部分是选中其他分享期间所有来源的合计。</translation>
    </message>
    <message>
        <source>Down %1, up %2</source>
        <translation>下载 %1，上传 %2</translation>
    </message>
    <message>
        <source>No traffic</source>
        <translation>没有流量</translation>
    </message>
    <message>
        <source>%L1 s ago</source>
        <translation>%L1 秒前</translation>
    </message>
    <message>
        <source>now</source>
        <translation>现在</translation>
    </message>
    <message>
        <source>up</source>
        <translation>上传</translation>
    </message>
</context>
<context>
    <name>ScheduleEditor</name>
    <message>
        <source>At these times, these limits replace those on the Transfers page. Enter 0 for no limit.</source>
        <translation>在这些时段，以下限速会取代“传输”页中的限速。输入 0 表示不限。</translation>
    </message>
    <message>
        <source>&amp;Add a Time</source>
        <translation>添加时段(&amp;A)</translation>
    </message>
</context>
<context>
    <name>SettingField</name>
    <message>
        <source>“%1”</source>
        <translation>“%1”</translation>
    </message>
    <message>
        <source>&amp;Save in:</source>
        <translation>保存到(&amp;S)：</translation>
    </message>
    <message>
        <source>The Downloads folder</source>
        <translation>“下载”文件夹</translation>
    </message>
    <message>
        <source>&amp;Watch folder:</source>
        <translation>监视文件夹(&amp;W)：</translation>
    </message>
    <message>
        <source>None</source>
        <translation>无</translation>
    </message>
    <message>
        <source>The links in files that are put here are fetched.</source>
        <translation>放入此处的文件中的链接会被下载。</translation>
    </message>
    <message>
        <source>Downloads at &amp;once:</source>
        <translation>同时下载数(&amp;O)：</translation>
    </message>
    <message>
        <source>No limit</source>
        <translation>不限</translation>
    </message>
    <message>
        <source>The others wait in a queue.</source>
        <translation>其余的排队等候。</translation>
    </message>
    <message>
        <source>&amp;Download limit:</source>
        <translation>下载限速(&amp;D)：</translation>
    </message>
    <message>
        <source>&amp;Upload limit:</source>
        <translation>上传限速(&amp;U)：</translation>
    </message>
    <message>
        <source>&amp;Yield to other traffic</source>
        <translation>让其他流量优先(&amp;Y)</translation>
    </message>
    <message>
        <source>Stop seeding at &amp;ratio:</source>
        <translation>停止做种的分享率(&amp;R)：</translation>
    </message>
    <message>
        <source>Never</source>
        <translation>从不</translation>
    </message>
    <message>
        <source>Stop seeding &amp;after:</source>
        <translation>停止做种的时长(&amp;A)：</translation>
    </message>
    <message>
        <source>Schedule</source>
        <translation>时间表</translation>
    </message>
    <message>
        <source>&amp;Listen on:</source>
        <translation>监听地址(&amp;L)：</translation>
    </message>
    <message>
        <source>All addresses, on port 7474 if it is free</source>
        <translation>所有地址，端口 7474（若空闲）</translation>
    </message>
    <message>
        <source>An address and a port, such as 0.0.0.0:7474.</source>
        <translation>地址和端口，例如 0.0.0.0:7474。</translation>
    </message>
    <message>
        <source>Only this &amp;interface:</source>
        <translation>仅用此网络接口(&amp;I)：</translation>
    </message>
    <message>
        <source>Any</source>
        <translation>任意</translation>
    </message>
    <message>
        <source>Such as wg0. Nothing is sent while it is down.</source>
        <translation>例如 wg0。该接口断开时不会发送任何内容。</translation>
    </message>
    <message>
        <source>&amp;Find peers, and let them find this host</source>
        <translation>查找节点，并允许它们找到本机(&amp;F)</translation>
    </message>
    <message>
        <source>Look on the local &amp;network</source>
        <translation>在本地网络中查找(&amp;N)</translation>
    </message>
    <message>
        <source>Look in the Mainline &amp;DHT</source>
        <translation>在 Mainline DHT 中查找(&amp;D)</translation>
    </message>
    <message>
        <source>&amp;Ask the router to map a port</source>
        <translation>请求路由器映射端口(&amp;A)</translation>
    </message>
    <message>
        <source>Always try these &amp;peers:</source>
        <translation>总是尝试这些节点(&amp;P)：</translation>
    </message>
    <message>
        <source>Each as HOST:PORT, with spaces between.</source>
        <translation>格式为 主机:端口，用空格分隔。</translation>
    </message>
    <message>
        <source>Be &amp;visible to nearby devices</source>
        <translation>对附近的设备可见(&amp;V)</translation>
    </message>
    <message>
        <source>They can offer you files. Nothing is fetched until you accept.</source>
        <translation>它们可以向你发送文件。你接受之前不会下载任何内容。</translation>
    </message>
    <message>
        <source>Name of this d&amp;evice:</source>
        <translation>本设备名称(&amp;E)：</translation>
    </message>
    <message>
        <source>The computer&apos;s name</source>
        <translation>计算机名</translation>
    </message>
    <message>
        <source>&amp;Use public relays when there is no direct way</source>
        <translation>无法直连时使用公共中继(&amp;U)</translation>
    </message>
    <message>
        <source>A relay sees addresses and amounts, but cannot read the files.</source>
        <translation>中继能看到地址和数据量，但无法读取文件。</translation>
    </message>
    <message>
        <source>Be reached &amp;via relays:</source>
        <translation>通过这些中继连入(&amp;V)：</translation>
    </message>
    <message>
        <source>Each as HOST:PORT. They go into your links.</source>
        <translation>格式为 主机:端口。它们会写入你的链接。</translation>
    </message>
    <message>
        <source>Be a &amp;relay for others</source>
        <translation>为他人充当中继(&amp;R)</translation>
    </message>
    <message>
        <source>&amp;List this relay publicly</source>
        <translation>公开登记此中继(&amp;L)</translation>
    </message>
    <message>
        <source>Strangers can then find it, and use your bandwidth.</source>
        <translation>陌生人将能找到它并使用你的带宽。</translation>
    </message>
    <message>
        <source>Relay at mos&amp;t:</source>
        <translation>中继速率上限(&amp;T)：</translation>
    </message>
    <message>
        <source>The usual limit</source>
        <translation>默认限速</translation>
    </message>
    <message>
        <source>&amp;DHT nodes:</source>
        <translation>DHT 节点(&amp;D)：</translation>
    </message>
    <message>
        <source>The public ones</source>
        <translation>公共节点</translation>
    </message>
    <message>
        <source>Let links&apos; &amp;web seeds be on this host or network</source>
        <translation>允许链接中的网页种子位于本机或本网络(&amp;W)</translation>
    </message>
    <message>
        <source>Prometheus &amp;metrics:</source>
        <translation>Prometheus 指标(&amp;M)：</translation>
    </message>
    <message>
        <source>Off</source>
        <translation>关闭</translation>
    </message>
    <message>
        <source>A port on loopback, or an address and a port.</source>
        <translation>回环地址上的端口，或地址和端口。</translation>
    </message>
    <message>
        <source>&amp;Log:</source>
        <translation>日志(&amp;L)：</translation>
    </message>
    <message>
        <source>Log</source>
        <translation>日志</translation>
    </message>
    <message>
        <source>The usual</source>
        <translation>默认</translation>
    </message>
    <message>
        <source>Errors only</source>
        <translation>仅错误</translation>
    </message>
    <message>
        <source>Errors and warnings</source>
        <translation>错误和警告</translation>
    </message>
    <message>
        <source>Each thing that happens</source>
        <translation>所有事件</translation>
    </message>
    <message>
        <source>Everything, for debugging</source>
        <translation>全部，用于调试</translation>
    </message>
</context>
<context>
    <name>SettingsDialog</name>
    <message>
        <source>What is wrong with the settings</source>
        <translation>设置的问题</translation>
    </message>
    <message>
        <source>Settings of %1</source>
        <translation>%1 的设置</translation>
    </message>
    <message>
        <source>Settings</source>
        <translation>设置</translation>
    </message>
    <message>
        <source>The daemon&apos;s settings cannot be shown. %1</source>
        <translation>无法显示后台服务的设置。%1</translation>
    </message>
    <message>
        <source>General</source>
        <translation>常规</translation>
    </message>
    <message>
        <source>Colours</source>
        <translation>配色</translation>
    </message>
    <message>
        <source>As the desktop</source>
        <translation>跟随桌面</translation>
    </message>
    <message>
        <source>Light</source>
        <translation>浅色</translation>
    </message>
    <message>
        <source>Dark</source>
        <translation>深色</translation>
    </message>
    <message>
        <source>&amp;Colours:</source>
        <translation>配色(&amp;C)：</translation>
    </message>
    <message>
        <source>Stay in the &amp;tray when the window is closed</source>
        <translation>关闭窗口后留在托盘中(&amp;T)</translation>
    </message>
    <message>
        <source>&amp;Notify me when a download is complete</source>
        <translation>下载完成时通知我(&amp;N)</translation>
    </message>
    <message>
        <source>&amp;Remind me on quitting that a daemon carries on</source>
        <translation>退出时提醒我后台服务仍在运行(&amp;R)</translation>
    </message>
    <message>
        <source>Make new shares &amp;private</source>
        <translation>将新分享设为私密(&amp;P)</translation>
    </message>
    <message>
        <source>Otherwise whoever shares the same content gets the same link, and helps to serve it.</source>
        <translation>否则，分享相同内容的人会得到相同的链接，并一起提供下载。</translation>
    </message>
    <message>
        <source>Transfers</source>
        <translation>传输</translation>
    </message>
    <message>
        <source>Schedule</source>
        <translation>时间表</translation>
    </message>
    <message>
        <source>Network</source>
        <translation>网络</translation>
    </message>
    <message>
        <source>Relays</source>
        <translation>中继</translation>
    </message>
    <message>
        <source>Advanced</source>
        <translation>高级</translation>
    </message>
    <message>
        <source>A flag on the command line has set this.</source>
        <translation>此项已由命令行参数设定。</translation>
    </message>
    <message>
        <source>Settings file:</source>
        <translation>设置文件：</translation>
    </message>
    <message>
        <source>Nothing was changed. %1</source>
        <translation>未做任何更改。%1</translation>
    </message>
</context>
<context>
    <name>ShareOrder</name>
    <message>
        <source>Files</source>
        <translation>文件</translation>
    </message>
</context>
<context>
    <name>StatusLine</name>
    <message>
        <source>Turns the limits off for now. Settings keeps them.</source>
        <translation>暂时关闭限速。设置中的值会保留。</translation>
    </message>
    <message>
        <source>Not connected</source>
        <translation>未连接</translation>
    </message>
    <message>
        <source>Starting…</source>
        <translation>正在启动…</translation>
    </message>
    <message>
        <source>Transfers run while this app does</source>
        <translation>传输在本应用运行期间进行</translation>
    </message>
    <message>
        <source>Connected to the daemon on %1</source>
        <translation>已连接到 %1 上的后台服务</translation>
    </message>
    <message>
        <source>Connected to the daemon</source>
        <translation>已连接到后台服务</translation>
    </message>
    <message>
        <source>1 peer</source>
        <translation>1 个节点</translation>
    </message>
    <message numerus="yes">
        <source>%Ln peers</source>
        <translation>
            <numerusform>%Ln 个节点</numerusform>
        </translation>
    </message>
    <message>
        <source>↓ %1</source>
        <translation>↓ %1</translation>
    </message>
    <message>
        <source>Down %1</source>
        <translation>下载 %1</translation>
    </message>
    <message>
        <source>↑ %1</source>
        <translation>↑ %1</translation>
    </message>
    <message>
        <source>Up %1</source>
        <translation>上传 %1</translation>
    </message>
    <message>
        <source>Scheduled limit: %1</source>
        <translation>定时限速：%1</translation>
    </message>
    <message>
        <source>Limit: %1</source>
        <translation>限速：%1</translation>
    </message>
</context>
<context>
    <name>TextDialogs</name>
    <message>
        <source>A note or a web address. The receiver is shown it.</source>
        <translation>一段留言或网址。它会显示给接收方。</translation>
    </message>
    <message>
        <source>&amp;Share</source>
        <translation>分享(&amp;S)</translation>
    </message>
    <message>
        <source>Share Text</source>
        <translation>分享文本</translation>
    </message>
    <message>
        <source>&amp;Copy Text</source>
        <translation>复制文本(&amp;C)</translation>
    </message>
    <message>
        <source>Shared Text</source>
        <translation>分享的文本</translation>
    </message>
</context>
<context>
    <name>Units</name>
    <message>
        <source>%1 KiB</source>
        <translation>%1 KiB</translation>
    </message>
    <message>
        <source>%1 MiB</source>
        <translation>%1 MiB</translation>
    </message>
    <message>
        <source>%1 GiB</source>
        <translation>%1 GiB</translation>
    </message>
    <message>
        <source>%1 TiB</source>
        <translation>%1 TiB</translation>
    </message>
    <message>
        <source>%1 PiB</source>
        <translation>%1 PiB</translation>
    </message>
    <message>
        <source>%1 EiB</source>
        <translation>%1 EiB</translation>
    </message>
    <message>
        <source>%1 B</source>
        <translation>%1 B</translation>
    </message>
    <message>
        <source>%1/s</source>
        <translation>%1/s</translation>
    </message>
    <message>
        <source>%1 s</source>
        <translation>%1 秒</translation>
    </message>
    <message>
        <source>%1 min %2 s</source>
        <translation>%1 分 %2 秒</translation>
    </message>
    <message>
        <source>%1 h %2 min</source>
        <translation>%1 小时 %2 分</translation>
    </message>
    <message numerus="yes">
        <source>%Ln days</source>
        <translation>
            <numerusform>%Ln 天</numerusform>
        </translation>
    </message>
    <message>
        <source>over a year</source>
        <translation>一年以上</translation>
    </message>
    <message>
        <source>%1 ms</source>
        <translation>%1 毫秒</translation>
    </message>
    <message>
        <source>%1%</source>
        <translation>%1%</translation>
    </message>
</context>
<context>
    <name>VersionWords</name>
    <message>
        <source>No new version was made</source>
        <translation>未能生成新版本</translation>
    </message>
    <message>
        <source>The update has failed</source>
        <translation>更新失败</translation>
    </message>
    <message>
        <source>Fetching version %L1</source>
        <translation>正在下载版本 %L1</translation>
    </message>
    <message>
        <source>Changes to publish</source>
        <translation>有待发布的更改</translation>
    </message>
    <message>
        <source>Seeding version %L1</source>
        <translation>版本 %L1 做种中</translation>
    </message>
    <message>
        <source>Seeding</source>
        <translation>做种中</translation>
    </message>
    <message>
        <source>None: this link always leads to the same files</source>
        <translation>无：此链接始终指向相同的文件</translation>
    </message>
    <message>
        <source>%L1, published on %2.</source>
        <translation>%L1，发布于 %2。</translation>
    </message>
    <message>
        <source>Not known yet.</source>
        <translation>尚不清楚。</translation>
    </message>
    <message>
        <source>Changes are published automatically.</source>
        <translation>更改会自动发布。</translation>
    </message>
    <message>
        <source>Changes are published when you say so.</source>
        <translation>更改由您手动发布。</translation>
    </message>
    <message>
        <source>Updates are followed.</source>
        <translation>正在跟随更新。</translation>
    </message>
    <message>
        <source>Updates are not followed.</source>
        <translation>不跟随更新。</translation>
    </message>
    <message>
        <source>No new version was made. The last one is still served.</source>
        <translation>未能生成新版本。仍在提供上一个版本。</translation>
    </message>
    <message>
        <source>The update could not be applied, and will be tried again.</source>
        <translation>无法应用更新，稍后会重试。</translation>
    </message>
    <message>
        <source>The files have changed. A new version is published once they have settled.</source>
        <translation>文件已更改。待其不再变动后将发布新版本。</translation>
    </message>
    <message>
        <source>The files have changed. Publish a new version, and everyone who follows the link gets it.</source>
        <translation>文件已更改。发布新版本后，所有跟随此链接的人都会收到。</translation>
    </message>
    <message>
        <source>You have changed files here. Updates keep your edits.</source>
        <translation>您修改了这里的文件。更新时会保留您的修改。</translation>
    </message>
    <message>
        <source>%L1 more</source>
        <translation>另外 %L1 个</translation>
    </message>
    <message>
        <source>Your edits were kept, so these files are not the publisher&apos;s: %1.</source>
        <translation>已保留您的修改，因此这些文件与发布者的不同：%1。</translation>
    </message>
    <message>
        <source>Version %1 of “%2” is published.</source>
        <translation>“%2”的版本 %1 已发布。</translation>
    </message>
    <message>
        <source>“%1” has been updated to version %2.</source>
        <translation>“%1”已更新到版本 %2。</translation>
    </message>
    <message>
        <source>%1 of %2 was reused.</source>
        <translation>共 %2，复用了 %1。</translation>
    </message>
    <message>
        <source>Your edits were kept.</source>
        <translation>已保留您的修改。</translation>
    </message>
</context>
<context>
    <name>Welcome</name>
    <message>
        <source>Name a file or folder on the daemon&apos;s host. You get a link to send to whoever should have it.</source>
        <translation>指定后台服务所在主机上的文件或文件夹，即可得到可发给别人的链接。</translation>
    </message>
    <message>
        <source>Drop a file or folder on this window. You get a link to send to whoever should have it.</source>
        <translation>把文件或文件夹拖到此窗口，即可得到可发给别人的链接。</translation>
    </message>
    <message>
        <source>Paste a spate: link here with %1, or enter a short code. Then choose the files, and a folder.</source>
        <translation>按 %1 粘贴 spate: 链接，或输入短码。然后选择文件和保存位置。</translation>
    </message>
    <message>
        <source>Spate</source>
        <translation>Spate</translation>
    </message>
    <message>
        <source>Share something</source>
        <translation>分享内容</translation>
    </message>
    <message>
        <source>Fetch something</source>
        <translation>下载内容</translation>
    </message>
</context>
<context>
    <name>Wording</name>
    <message>
        <source>Share %1</source>
        <translation>分享 %1</translation>
    </message>
    <message>
        <source>Seeding, but files have changed</source>
        <translation>做种中，但文件已更改</translation>
    </message>
    <message>
        <source>Stalled: the sharer&apos;s files have changed</source>
        <translation>停滞：分享者的文件已更改</translation>
    </message>
    <message>
        <source>Reading the files</source>
        <translation>正在读取文件</translation>
    </message>
    <message>
        <source>Looking for peers</source>
        <translation>正在查找节点</translation>
    </message>
    <message>
        <source>Checking files</source>
        <translation>正在校验文件</translation>
    </message>
    <message>
        <source>Filling a mirror of %1</source>
        <translation>正在填充 %1 的镜像</translation>
    </message>
    <message>
        <source>Fetching</source>
        <translation>下载中</translation>
    </message>
    <message>
        <source>Finishing</source>
        <translation>即将完成</translation>
    </message>
    <message>
        <source>Moving the files</source>
        <translation>正在移动文件</translation>
    </message>
    <message>
        <source>Number %L1 in the queue</source>
        <translation>队列中第 %L1 位</translation>
    </message>
    <message>
        <source>Seeding</source>
        <translation>做种中</translation>
    </message>
    <message>
        <source>Mirroring %1</source>
        <translation>镜像 %1</translation>
    </message>
    <message>
        <source>Paused</source>
        <translation>已暂停</translation>
    </message>
    <message>
        <source>Stopped: the name is taken</source>
        <translation>已停止：名称已被占用</translation>
    </message>
    <message>
        <source>Stopped: the disk is full</source>
        <translation>已停止：磁盘已满</translation>
    </message>
    <message>
        <source>Stopped: no permission</source>
        <translation>已停止：没有权限</translation>
    </message>
    <message>
        <source>Failed: %1</source>
        <translation>失败：%1</translation>
    </message>
    <message>
        <source>The files are missing</source>
        <translation>文件不见了</translation>
    </message>
    <message>
        <source>The files are no longer at %1. If you moved or renamed them, show Spate where they are.</source>
        <translation>文件已不在 %1。如果你移动或重命名了它们，请告诉 Spate 新的位置。</translation>
    </message>
    <message>
        <source>Waiting for a drive</source>
        <translation>正在等待磁盘</translation>
    </message>
    <message>
        <source>%1 cannot be reached. Connect its drive, or show Spate where the files are now.</source>
        <translation>无法访问 %1。请连接其所在的磁盘，或告诉 Spate 文件现在的位置。</translation>
    </message>
    <message>
        <source>Waiting for the network</source>
        <translation>正在等待网络</translation>
    </message>
    <message>
        <source>Waiting</source>
        <translation>等待中</translation>
    </message>
    <message>
        <source>As many downloads are running as Settings allows. This one starts when its turn comes.</source>
        <translation>进行中的下载数已达设置的上限。轮到此项时会自动开始。</translation>
    </message>
    <message>
        <source>The link no longer matches these files. Share them again to get a new link.</source>
        <translation>链接与这些文件已不一致。请重新分享以获得新链接。</translation>
    </message>
    <message>
        <source>%1 Tried: %2.</source>
        <translation>%1已尝试：%2。</translation>
    </message>
    <message>
        <source>A peer behind the relay %1</source>
        <translation>中继 %1 后的节点</translation>
    </message>
    <message>
        <source>%1 by TCP</source>
        <translation>%1（TCP）</translation>
    </message>
    <message>
        <source>Somebody tried a wrong code. Tries left: %L1.</source>
        <translation>有人输错了短码。剩余尝试次数：%L1。</translation>
    </message>
    <message>
        <source>The code has been used, and the receiver has the link.</source>
        <translation>短码已被使用，接收方已获得链接。</translation>
    </message>
    <message>
        <source>The receiver has everything.</source>
        <translation>接收方已收到全部内容。</translation>
    </message>
    <message>
        <source>The code has ended after too many wrong tries. Nobody got the link from it.</source>
        <translation>错误次数过多，短码已作废。没有人通过它获得链接。</translation>
    </message>
    <message>
        <source>The code has expired unused.</source>
        <translation>短码未被使用，已过期。</translation>
    </message>
    <message>
        <source>There is no code. %1</source>
        <translation>未能生成短码。%1</translation>
    </message>
    <message>
        <source>The link is damaged: a character is wrong or missing. Copy it again.</source>
        <translation>链接已损坏：有字符错误或缺失。请重新复制。</translation>
    </message>
    <message>
        <source>Slowed by your limit</source>
        <translation>受你的限速影响</translation>
    </message>
    <message>
        <source>Little is arriving, and your download limit of %1 is on.</source>
        <translation>收到的数据很少，你已开启 %1 的下载限速。</translation>
    </message>
    <message>
        <source>Stalled: no peer is known</source>
        <translation>停滞：没有已知节点</translation>
    </message>
    <message>
        <source>Spate knows no address to try. Ask the sharer for a new link, or add a peer&apos;s address.</source>
        <translation>Spate 没有可尝试的地址。请向分享者索取新链接，或添加节点地址。</translation>
    </message>
    <message>
        <source>Stalled: nobody answers</source>
        <translation>停滞：无人响应</translation>
    </message>
    <message>
        <source>Nobody answers. Check that the sharer is still running Spate, and that no firewall is in the way, or add another peer&apos;s address.</source>
        <translation>无人响应。请确认分享者仍在运行 Spate 且没有防火墙阻挡，或添加其他节点的地址。</translation>
    </message>
    <message>
        <source>Stalled: no broadcast is heard</source>
        <translation>停滞：未收到广播</translation>
    </message>
    <message>
        <source>No broadcast of this share is heard. Check the group, and that multicast can reach this host.</source>
        <translation>未收到此分享的广播。请检查广播组，以及组播能否到达本机。</translation>
    </message>
    <message>
        <source>Stalled: the sharer is away</source>
        <translation>停滞：分享者不在线</translation>
    </message>
    <message>
        <source>The relay answers, but the sharer is not there. Check that it is running, or ask for a new link.</source>
        <translation>中继有响应，但分享者不在。请确认对方正在运行，或索取新链接。</translation>
    </message>
    <message>
        <source>Stalled: versions differ</source>
        <translation>停滞：版本不同</translation>
    </message>
    <message>
        <source>The peers speak another version of the protocol. Update Spate at both ends.</source>
        <translation>节点使用的协议版本不同。请在两端更新 Spate。</translation>
    </message>
    <message>
        <source>Stalled: peers sent wrong data</source>
        <translation>停滞：节点发来错误数据</translation>
    </message>
    <message>
        <source>The peers that answer sent wrong data, and are banned. Add another peer&apos;s address.</source>
        <translation>有响应的节点发来了错误数据，已被封禁。请添加其他节点的地址。</translation>
    </message>
    <message>
        <source>Stalled: no longer shared</source>
        <translation>停滞：已不再分享</translation>
    </message>
    <message>
        <source>A peer answers, but does not have this share. Ask the sharer for a new link.</source>
        <translation>有节点响应，但它没有此分享。请向分享者索取新链接。</translation>
    </message>
    <message>
        <source>Stalled: no peer has the rest</source>
        <translation>停滞：没有节点拥有剩余部分</translation>
    </message>
    <message>
        <source>No peer has the blocks that are missing. Ask someone with a whole copy to share it again.</source>
        <translation>没有节点拥有缺少的数据块。请有完整副本的人重新分享。</translation>
    </message>
    <message>
        <source>Stalled: the data is damaged</source>
        <translation>停滞：数据已损坏</translation>
    </message>
    <message>
        <source>The data to be had does not match the link. Add another peer&apos;s address.</source>
        <translation>能获取的数据与链接不符。请添加其他节点的地址。</translation>
    </message>
    <message>
        <source>Waiting for a source</source>
        <translation>正在等待来源</translation>
    </message>
    <message>
        <source>The sources are busy with others. This download starts when one is free.</source>
        <translation>来源正忙于为他人传输。有来源空闲时此下载会开始。</translation>
    </message>
    <message>
        <source>Stalled: nothing arrives</source>
        <translation>停滞：没有数据到达</translation>
    </message>
    <message>
        <source>Nothing is arriving. Check the network connection.</source>
        <translation>没有数据到达。请检查网络连接。</translation>
    </message>
    <message>
        <source>Stalled: %1</source>
        <translation>停滞：%1</translation>
    </message>
    <message>
        <source>Something else has the same name, and has been left as it is.</source>
        <translation>已有同名的其他内容，它没有被改动。</translation>
    </message>
    <message>
        <source>The disk is full. Free some space, or choose another folder.</source>
        <translation>磁盘已满。请释放空间，或另选文件夹。</translation>
    </message>
    <message>
        <source>Spate is not allowed to use that file or folder.</source>
        <translation>Spate 没有权限使用该文件或文件夹。</translation>
    </message>
    <message>
        <source>Stalled: sharer out of reach</source>
        <translation>停滞：无法连接分享者</translation>
    </message>
</context>
<context>
    <name>spate::gui::Announcer</name>
    <message>
        <source>The mirror of “%1” holds its part.</source>
        <translation>“%1”的镜像已存好它的部分。</translation>
    </message>
    <message>
        <source>“%1” is complete and verified.</source>
        <translation>“%1”已完成并通过校验。</translation>
    </message>
    <message>
        <source>Open</source>
        <translation>打开</translation>
    </message>
    <message>
        <source>Download complete</source>
        <translation>下载完成</translation>
    </message>
    <message>
        <source>%1, %2</source>
        <translation>%1，%2</translation>
    </message>
    <message>
        <source>%1: %2</source>
        <translation>%1：%2</translation>
    </message>
    <message>
        <source>Make a New Code</source>
        <translation>生成新短码</translation>
    </message>
    <message>
        <source>%1 of %2 was reused.</source>
        <translation>共 %2，复用了 %1。</translation>
    </message>
    <message>
        <source>New version</source>
        <translation>新版本</translation>
    </message>
</context>
<context>
    <name>spate::gui::BatchDialog</name>
    <message>
        <source>Folder to save in</source>
        <translation>保存到的文件夹</translation>
    </message>
    <message>
        <source>&amp;Fetch</source>
        <translation>下载(&amp;F)</translation>
    </message>
    <message>
        <source>Open Several Links</source>
        <translation>打开多个链接</translation>
    </message>
    <message>
        <source>Name</source>
        <translation>名称</translation>
    </message>
    <message>
        <source>Size</source>
        <translation>大小</translation>
    </message>
    <message>
        <source>Status</source>
        <translation>状态</translation>
    </message>
    <message>
        <source>Links to fetch</source>
        <translation>要下载的链接</translation>
    </message>
    <message>
        <source>&amp;Save on the daemon&apos;s host in:</source>
        <translation>保存到后台服务所在主机的(&amp;S)：</translation>
    </message>
    <message>
        <source>&amp;Save in:</source>
        <translation>保存到(&amp;S)：</translation>
    </message>
    <message>
        <source>Already in the list</source>
        <translation>已在列表中</translation>
    </message>
    <message>
        <source>The name is taken</source>
        <translation>名称已被占用</translation>
    </message>
    <message>
        <source>Ready</source>
        <translation>就绪</translation>
    </message>
    <message>
        <source>Nobody answers yet</source>
        <translation>暂时无人响应</translation>
    </message>
    <message>
        <source>Looking for peers</source>
        <translation>正在查找节点</translation>
    </message>
    <message>
        <source>Links: %L1 of %L2. Known size: %3.</source>
        <translation>链接：%L1 / %L2。已知大小：%3。</translation>
    </message>
    <message>
        <source>%L1 of these names are taken by different files.</source>
        <translation>其中 %L1 个名称已被不同的文件占用。</translation>
    </message>
    <message>
        <source>Not a valid link</source>
        <translation>链接无效</translation>
    </message>
</context>
<context>
    <name>spate::gui::BlockMapView</name>
    <message>
        <source>Block map</source>
        <translation>数据块图</translation>
    </message>
    <message>
        <source>%1. Verified: %2.</source>
        <translation>%1。已校验：%2。</translation>
    </message>
    <message numerus="yes">
        <source>%Ln blocks, %L1 to a square</source>
        <translation>
            <numerusform>%Ln 个数据块，每格 %L1 个</numerusform>
        </translation>
    </message>
    <message>
        <source>1 block</source>
        <translation>1 个数据块</translation>
    </message>
    <message numerus="yes">
        <source>%Ln blocks</source>
        <translation>
            <numerusform>%Ln 个数据块</numerusform>
        </translation>
    </message>
    <message>
        <source>Block %L1 of %L2</source>
        <translation>第 %L1 块，共 %L2 块</translation>
    </message>
    <message>
        <source>Blocks %L1 to %L2 of %L3</source>
        <translation>第 %L1 至 %L2 块，共 %L3 块</translation>
    </message>
    <message>
        <source>Not wanted: no chosen file is here</source>
        <translation>不需要：这里没有所选的文件</translation>
    </message>
    <message>
        <source>Verified</source>
        <translation>已校验</translation>
    </message>
    <message>
        <source>All verified</source>
        <translation>全部已校验</translation>
    </message>
    <message>
        <source>Arrived: %1 of %2. Verified: %3</source>
        <translation>已到达：%1 / %2。已校验：%3</translation>
    </message>
</context>
<context>
    <name>spate::gui::Connection</name>
    <message>
        <source>The daemon has stopped answering.</source>
        <translation>后台服务已停止响应。</translation>
    </message>
</context>
<context>
    <name>spate::gui::DestinationBanner</name>
    <message>
        <source>What is wrong with the folder</source>
        <translation>文件夹的问题</translation>
    </message>
    <message>
        <source>Keep Both</source>
        <translation>保留两者</translation>
    </message>
    <message>
        <source>Replace</source>
        <translation>替换</translation>
    </message>
    <message>
        <source>Another Folder…</source>
        <translation>另选文件夹…</translation>
    </message>
    <message>
        <source>Files that differ are overwritten, and cannot be brought back.</source>
        <translation>内容不同的文件会被覆盖，且无法恢复。</translation>
    </message>
    <message>
        <source>Spate cannot write to that folder.</source>
        <translation>Spate 无法写入该文件夹。</translation>
    </message>
    <message>
        <source>Save the new one as “%1”.</source>
        <translation>将新内容保存为“%1”。</translation>
    </message>
    <message>
        <source>A different “%1” is already there.</source>
        <translation>那里已有内容不同的“%1”。</translation>
    </message>
    <message>
        <source>The files need %1, but that folder has only %2 free.</source>
        <translation>文件需要 %1，但该文件夹只剩 %2。</translation>
    </message>
</context>
<context>
    <name>spate::gui::DetailsPane</name>
    <message>
        <source>Peers</source>
        <translation>节点</translation>
    </message>
    <message>
        <source>No peers are connected.</source>
        <translation>没有已连接的节点。</translation>
    </message>
    <message>
        <source>Details of the selected share</source>
        <translation>所选分享的详情</translation>
    </message>
    <message>
        <source>Blocks</source>
        <translation>数据块</translation>
    </message>
    <message>
        <source>Files</source>
        <translation>文件</translation>
    </message>
    <message>
        <source>Info</source>
        <translation>信息</translation>
    </message>
</context>
<context>
    <name>spate::gui::DeviceList</name>
    <message>
        <source>Nearby devices</source>
        <translation>附近的设备</translation>
    </message>
    <message>
        <source>Looking for devices on this network. The receiver must open Nearby in Spate, and make their device visible.</source>
        <translation>正在查找本网络中的设备。接收方需要在 Spate 中打开“附近”，并让设备可见。</translation>
    </message>
</context>
<context>
    <name>spate::gui::FetchDialog</name>
    <message>
        <source>Status of the link</source>
        <translation>链接状态</translation>
    </message>
    <message>
        <source>Add a Peer…</source>
        <translation>添加节点…</translation>
    </message>
    <message>
        <source>Use That</source>
        <translation>就用它</translation>
    </message>
    <message>
        <source>Try Again</source>
        <translation>重试</translation>
    </message>
    <message>
        <source>Files to fetch</source>
        <translation>要下载的文件</translation>
    </message>
    <message>
        <source>Folder to save in</source>
        <translation>保存到的文件夹</translation>
    </message>
    <message>
        <source>Open a Link or a Code</source>
        <translation>打开链接或短码</translation>
    </message>
    <message>
        <source>Link or code</source>
        <translation>链接或短码</translation>
    </message>
    <message>
        <source>Paste a link that starts with spate:, or type the words of a code</source>
        <translation>粘贴以 spate: 开头的链接，或输入短码的单词</translation>
    </message>
    <message>
        <source>&amp;Link or code:</source>
        <translation>链接或短码(&amp;L)：</translation>
    </message>
    <message>
        <source>Files from a Nearby Device</source>
        <translation>来自附近设备的文件</translation>
    </message>
    <message>
        <source>Decline</source>
        <translation>拒绝</translation>
    </message>
    <message>
        <source>“%1” wants to send you files</source>
        <translation>“%1”想向你发送文件</translation>
    </message>
    <message>
        <source>The device at %1 chose that name itself. Accept only what you expect.</source>
        <translation>此名称由位于 %1 的设备自行设定。请只接受你预期的内容。</translation>
    </message>
    <message>
        <source>&amp;Save on %1 in:</source>
        <translation>保存到 %1 上的(&amp;S)：</translation>
    </message>
    <message>
        <source>&amp;Save in:</source>
        <translation>保存到(&amp;S)：</translation>
    </message>
    <message>
        <source>The files that the link leads to will appear here.</source>
        <translation>链接中的文件会显示在这里。</translation>
    </message>
    <message>
        <source>There is no connection to the daemon. This goes on when it is back.</source>
        <translation>未连接后台服务。恢复连接后会继续。</translation>
    </message>
    <message>
        <source>“%1” is already in the list.</source>
        <translation>“%1”已在列表中。</translation>
    </message>
    <message>
        <source>Asking peers for the list of files…</source>
        <translation>正在向节点索取文件列表…</translation>
    </message>
    <message>
        <source>That is not a code. Did you mean “%1”?</source>
        <translation>这不是有效的短码。你要输入的是“%1”吗？</translation>
    </message>
    <message>
        <source>That is not yet a link or a code. A link starts with spate:, and a code is four words.</source>
        <translation>这还不是链接或短码。链接以 spate: 开头，短码是四个单词。</translation>
    </message>
    <message>
        <source>Still asking for the list of files. Fetch waits for a peer, and then takes them all.</source>
        <translation>仍在索取文件列表。点击“下载”会等待节点出现，然后下载全部文件。</translation>
    </message>
    <message>
        <source>%1. Free space: %2.</source>
        <translation>%1。可用空间：%2。</translation>
    </message>
    <message>
        <source>Accept</source>
        <translation>接受</translation>
    </message>
    <message>
        <source>&amp;Use Code</source>
        <translation>使用短码(&amp;U)</translation>
    </message>
    <message>
        <source>S&amp;how</source>
        <translation>显示(&amp;H)</translation>
    </message>
    <message>
        <source>&amp;Fetch</source>
        <translation>下载(&amp;F)</translation>
    </message>
    <message>
        <source>Looking for the sender of that code…</source>
        <translation>正在查找该短码的发送方…</translation>
    </message>
    <message>
        <source>Give the whole path of a folder to save in, starting with /.</source>
        <translation>请填写保存文件夹的完整路径，以 / 开头。</translation>
    </message>
</context>
<context>
    <name>spate::gui::FetchOptions</name>
    <message>
        <source>In &amp;order</source>
        <translation>按顺序(&amp;O)</translation>
    </message>
    <message>
        <source>Start &amp;paused</source>
        <translation>添加后暂停(&amp;P)</translation>
    </message>
    <message>
        <source>Give the files today&apos;s &amp;date</source>
        <translation>文件使用今天的日期(&amp;D)</translation>
    </message>
    <message>
        <source>Keep no files, and be a &amp;mirror of</source>
        <translation>不保存文件，仅作镜像，比例为(&amp;M)</translation>
    </message>
    <message>
        <source>Fetch the blocks in order, so that a player can start early.</source>
        <translation>按顺序下载数据块，以便播放器提前开始播放。</translation>
    </message>
    <message>
        <source>More Options</source>
        <translation>更多选项</translation>
    </message>
    <message>
        <source>Name to save under</source>
        <translation>保存的名称</translation>
    </message>
    <message>
        <source>The share&apos;s own name</source>
        <translation>分享的原名</translation>
    </message>
    <message>
        <source>Web seed</source>
        <translation>网页种子</translation>
    </message>
    <message>
        <source>A web address that has the same files</source>
        <translation>存有相同文件的网址</translation>
    </message>
    <message>
        <source>Broadcast group</source>
        <translation>广播组</translation>
    </message>
    <message>
        <source>Such as %1</source>
        <translation>例如 %1</translation>
    </message>
    <message>
        <source>Keep this much of each block, and serve it. Mirrors that add up to a little over 100% hold the whole share.</source>
        <translation>保存每个数据块的这一比例并提供下载。合计略超 100% 的镜像即可还原整个分享。</translation>
    </message>
    <message>
        <source>Percentage to mirror</source>
        <translation>镜像比例</translation>
    </message>
    <message>
        <source>Save under the &amp;name:</source>
        <translation>另存为(&amp;N)：</translation>
    </message>
    <message>
        <source>&amp;Web seed:</source>
        <translation>网页种子(&amp;W)：</translation>
    </message>
    <message>
        <source>Broadcast &amp;group:</source>
        <translation>广播组(&amp;G)：</translation>
    </message>
    <message>
        <source>Follow updat&amp;es</source>
        <translation>跟随更新(&amp;E)</translation>
    </message>
    <message>
        <source>Folder to reuse</source>
        <translation>要复用的文件夹</translation>
    </message>
    <message>
        <source>Fetch each new version that is published. Files that you edit are kept.</source>
        <translation>下载发布的每个新版本。您修改过的文件会保留。</translation>
    </message>
    <message>
        <source>A folder with an older copy, so that only what differs is fetched</source>
        <translation>含有旧副本的文件夹，这样只需下载不同的部分</translation>
    </message>
    <message>
        <source>&amp;Reuse files in:</source>
        <translation>复用文件来自(&amp;R)：</translation>
    </message>
</context>
<context>
    <name>spate::gui::FileListing</name>
    <message>
        <source>Listing the files: %L1 of %L2</source>
        <translation>正在列出文件：%L1 / %L2</translation>
    </message>
</context>
<context>
    <name>spate::gui::FileModel</name>
    <message numerus="yes">
        <source>%L1 of %Ln files, %2</source>
        <translation>
            <numerusform>%L1 / %Ln 个文件，%2</numerusform>
        </translation>
    </message>
    <message>
        <source>1 file, %1</source>
        <translation>1 个文件，%1</translation>
    </message>
    <message numerus="yes">
        <source>%Ln files, %1</source>
        <translation>
            <numerusform>%Ln 个文件，%1</numerusform>
        </translation>
    </message>
    <message>
        <source>High</source>
        <translation>高</translation>
    </message>
    <message>
        <source>Low</source>
        <translation>低</translation>
    </message>
    <message>
        <source>Not wanted</source>
        <translation>不需要</translation>
    </message>
    <message>
        <source>Priority</source>
        <translation>优先级</translation>
    </message>
    <message>
        <source>Name</source>
        <translation>名称</translation>
    </message>
    <message>
        <source>Size</source>
        <translation>大小</translation>
    </message>
    <message>
        <source>Progress</source>
        <translation>进度</translation>
    </message>
</context>
<context>
    <name>spate::gui::FileOpener</name>
    <message>
        <source>The files can be opened once the download is complete.</source>
        <translation>下载完成后才能打开文件。</translation>
    </message>
    <message>
        <source>%1 is not there.</source>
        <translation>%1 不存在。</translation>
    </message>
    <message>
        <source>Open Folder</source>
        <translation>打开文件夹</translation>
    </message>
    <message>
        <source>“%1” may be a program.</source>
        <translation>“%1”可能是程序。</translation>
    </message>
    <message>
        <source>Opening it could run it, with access to all your files. Go on only if you trust whoever made it.</source>
        <translation>打开它可能会运行它，使其能访问你的所有文件。只有信任其作者时才应继续。</translation>
    </message>
    <message>
        <source>Open a File</source>
        <translation>打开文件</translation>
    </message>
    <message>
        <source>Open Anyway</source>
        <translation>仍然打开</translation>
    </message>
    <message>
        <source>No program was found to open %1.</source>
        <translation>没有找到可以打开 %1 的程序。</translation>
    </message>
    <message>
        <source>Copy Path</source>
        <translation>复制路径</translation>
    </message>
</context>
<context>
    <name>spate::gui::FilesTab</name>
    <message>
        <source>Files</source>
        <translation>文件</translation>
    </message>
    <message>
        <source>Changes to the choice of files</source>
        <translation>文件选择的更改</translation>
    </message>
    <message>
        <source>Apply</source>
        <translation>应用</translation>
    </message>
    <message>
        <source>What is wrong with the priority</source>
        <translation>优先级的问题</translation>
    </message>
    <message>
        <source>Revert</source>
        <translation>还原</translation>
    </message>
    <message>
        <source>&amp;Open</source>
        <translation>打开(&amp;O)</translation>
    </message>
    <message>
        <source>&amp;High Priority</source>
        <translation>高优先级(&amp;H)</translation>
    </message>
    <message>
        <source>&amp;Normal Priority</source>
        <translation>普通优先级(&amp;N)</translation>
    </message>
    <message>
        <source>&amp;Low Priority</source>
        <translation>低优先级(&amp;L)</translation>
    </message>
    <message>
        <source>The files are not known yet.</source>
        <translation>尚不清楚有哪些文件。</translation>
    </message>
    <message>
        <source>The files appear once the share is running.</source>
        <translation>分享运行后会显示文件。</translation>
    </message>
    <message>
        <source>Fetch %1? Files that have been fetched stay.</source>
        <translation>下载 %1？已下载的文件会保留。</translation>
    </message>
    <message>
        <source>Tick at least one file, or else pause or remove the share.</source>
        <translation>请至少勾选一个文件，或者暂停或移除此分享。</translation>
    </message>
</context>
<context>
    <name>spate::gui::Intake</name>
    <message>
        <source>&amp;Share a Path…</source>
        <translation>分享路径(&amp;S)…</translation>
    </message>
    <message>
        <source>Share a Path</source>
        <translation>分享路径</translation>
    </message>
    <message>
        <source>The whole &amp;path of a file or folder on %1:</source>
        <translation>%1 上文件或文件夹的完整路径(&amp;P)：</translation>
    </message>
    <message>
        <source>&amp;Share Files…</source>
        <translation>分享文件(&amp;S)…</translation>
    </message>
    <message>
        <source>Share Files</source>
        <translation>分享文件</translation>
    </message>
    <message>
        <source>Share &amp;Folder…</source>
        <translation>分享文件夹(&amp;F)…</translation>
    </message>
    <message>
        <source>Share a Folder</source>
        <translation>分享文件夹</translation>
    </message>
    <message>
        <source>Share with &amp;Options…</source>
        <translation>带选项分享(&amp;O)…</translation>
    </message>
    <message>
        <source>Share &amp;Text…</source>
        <translation>分享文本(&amp;T)…</translation>
    </message>
    <message>
        <source>Send with a Co&amp;de…</source>
        <translation>用短码发送(&amp;D)…</translation>
    </message>
    <message>
        <source>&amp;Nearby…</source>
        <translation>附近(&amp;N)…</translation>
    </message>
    <message>
        <source>Open &amp;Link…</source>
        <translation>打开链接(&amp;L)…</translation>
    </message>
    <message>
        <source>&amp;Paste</source>
        <translation>粘贴(&amp;P)</translation>
    </message>
    <message>
        <source>The daemon is on another host, and cannot read the files on this one.</source>
        <translation>后台服务在另一台主机上，无法读取本机的文件。</translation>
    </message>
    <message>
        <source>Pu&amp;blish…</source>
        <translation>发布(&amp;B)…</translation>
    </message>
</context>
<context>
    <name>spate::gui::MainWindow</name>
    <message>
        <source>S&amp;ettings…</source>
        <translation>设置(&amp;E)…</translation>
    </message>
    <message>
        <source>&amp;Network…</source>
        <translation>网络(&amp;N)…</translation>
    </message>
    <message>
        <source>&amp;Quit</source>
        <translation>退出(&amp;Q)</translation>
    </message>
    <message>
        <source>Resum&amp;e All</source>
        <translation>全部继续(&amp;E)</translation>
    </message>
    <message>
        <source>Pau&amp;se All</source>
        <translation>全部暂停(&amp;S)</translation>
    </message>
    <message>
        <source>&amp;File</source>
        <translation>文件(&amp;F)</translation>
    </message>
    <message>
        <source>&amp;Close Window</source>
        <translation>关闭窗口(&amp;C)</translation>
    </message>
    <message>
        <source>&amp;Share</source>
        <translation>分享(&amp;S)</translation>
    </message>
    <message>
        <source>&amp;View</source>
        <translation>视图(&amp;V)</translation>
    </message>
    <message>
        <source>&amp;Help</source>
        <translation>帮助(&amp;H)</translation>
    </message>
    <message>
        <source>&amp;About Spate</source>
        <translation>关于 Spate(&amp;A)</translation>
    </message>
    <message>
        <source>Show &amp;Window</source>
        <translation>显示窗口(&amp;W)</translation>
    </message>
    <message>
        <source>Toolbar</source>
        <translation>工具栏</translation>
    </message>
    <message>
        <source>Files from a nearby device</source>
        <translation>来自附近设备的文件</translation>
    </message>
    <message>
        <source>“%1” wants to send you files</source>
        <translation>“%1”想向你发送文件</translation>
    </message>
    <message>
        <source>Copied</source>
        <translation>已复制</translation>
    </message>
    <message>
        <source>&amp;Search</source>
        <translation>搜索(&amp;S)</translation>
    </message>
    <message>
        <source>&amp;Messages…</source>
        <translation>消息(&amp;M)…</translation>
    </message>
    <message>
        <source>Spate %1</source>
        <translation>Spate %1</translation>
    </message>
    <message>
        <source>Moves files from whoever has them to whoever wants them, from many peers at once, with fountain codes. Free software under the MIT licence. Built with Qt %1.</source>
        <translation>借助喷泉码，同时从多个节点把文件从拥有者传给需要者。以 MIT 许可证发布的自由软件。使用 Qt %1 构建。</translation>
    </message>
    <message>
        <source>The German, Spanish and Chinese translations were made by a language model, and no person has checked them.</source>
        <translation>德语、西班牙语和中文翻译由语言模型生成，未经人工校对。</translation>
    </message>
    <message>
        <source>About Spate</source>
        <translation>关于 Spate</translation>
    </message>
    <message>
        <source>Spate is still running</source>
        <translation>Spate 仍在运行</translation>
    </message>
    <message>
        <source>Transfers go on. To quit, use its icon in the tray.</source>
        <translation>传输仍在继续。要退出，请使用托盘图标。</translation>
    </message>
</context>
<context>
    <name>spate::gui::NearbyDialog</name>
    <message>
        <source>Be &amp;visible nearby, as</source>
        <translation>对附近可见，名称为(&amp;V)</translation>
    </message>
    <message>
        <source>Why no devices can be found</source>
        <translation>找不到设备的原因</translation>
    </message>
    <message>
        <source>How the offer is going</source>
        <translation>发送请求的进展</translation>
    </message>
    <message>
        <source>Nearby Devices</source>
        <translation>附近的设备</translation>
    </message>
    <message>
        <source>Name of this device</source>
        <translation>本设备名称</translation>
    </message>
    <message>
        <source>Settings…</source>
        <translation>设置…</translation>
    </message>
    <message>
        <source>Send a &amp;Path…</source>
        <translation>发送路径(&amp;P)…</translation>
    </message>
    <message>
        <source>Send a F&amp;older…</source>
        <translation>发送文件夹(&amp;O)…</translation>
    </message>
    <message>
        <source>Send &amp;Files…</source>
        <translation>发送文件(&amp;F)…</translation>
    </message>
    <message>
        <source>Close</source>
        <translation>关闭</translation>
    </message>
    <message>
        <source>Others on this network then see that name, and can offer you files. Nothing is fetched until you accept.</source>
        <translation>本网络中的其他人会看到此名称，并可以向你发送文件。你接受之前不会下载任何内容。</translation>
    </message>
    <message>
        <source>Choose a device to send to</source>
        <translation>选择要发送到的设备</translation>
    </message>
    <message>
        <source>Drop files on a device, or choose one</source>
        <translation>把文件拖到设备上，或选择一台设备</translation>
    </message>
    <message>
        <source>Send to %1</source>
        <translation>发送到 %1</translation>
    </message>
    <message>
        <source>Looking on the local network is turned off, so no device can be seen, nor see this one.</source>
        <translation>本地网络查找已关闭，因此看不到其他设备，其他设备也看不到本机。</translation>
    </message>
</context>
<context>
    <name>spate::gui::PublishOptions</name>
    <message>
        <source>The link follows &amp;changes</source>
        <translation>链接跟随更改(&amp;C)</translation>
    </message>
    <message>
        <source>Publish them a&amp;utomatically</source>
        <translation>自动发布更改(&amp;U)</translation>
    </message>
    <message>
        <source>Go on with a link that was published on another computer.</source>
        <translation>继续使用在另一台电脑上发布的链接。</translation>
    </message>
    <message>
        <source>Import a Key</source>
        <translation>导入密钥</translation>
    </message>
    <message>
        <source>Import a &amp;Key…</source>
        <translation>导入密钥(&amp;K)…</translation>
    </message>
    <message>
        <source>Use No &amp;Key</source>
        <translation>不使用密钥(&amp;K)</translation>
    </message>
    <message>
        <source>Only a link to one file or folder can follow changes.</source>
        <translation>只有指向单个文件或文件夹的链接才能跟随更改。</translation>
    </message>
    <message>
        <source>These files become the newest version of the link whose key is “%1”.</source>
        <translation>这些文件将成为密钥“%1”所属链接的最新版本。</translation>
    </message>
</context>
<context>
    <name>spate::gui::RpcClient</name>
    <message>
        <source>The connection was closed.</source>
        <translation>连接已关闭。</translation>
    </message>
    <message>
        <source>What answers on the socket is not a Spate daemon.</source>
        <translation>该套接字上响应的不是 Spate 后台服务。</translation>
    </message>
    <message>
        <source>The daemon sent a message that is too long.</source>
        <translation>后台服务发来的消息过长。</translation>
    </message>
    <message>
        <source>There is no connection to the daemon.</source>
        <translation>未连接后台服务。</translation>
    </message>
</context>
<context>
    <name>spate::gui::ScheduleRow</name>
    <message>
        <source>Scheduled download limit</source>
        <translation>定时下载限速</translation>
    </message>
    <message>
        <source>As usual</source>
        <translation>照常</translation>
    </message>
    <message>
        <source>Scheduled upload limit</source>
        <translation>定时上传限速</translation>
    </message>
    <message>
        <source>Yield to other traffic</source>
        <translation>让其他流量优先</translation>
    </message>
    <message>
        <source>From</source>
        <translation>从</translation>
    </message>
    <message>
        <source>Until</source>
        <translation>到</translation>
    </message>
    <message>
        <source>Remove this time</source>
        <translation>移除此时段</translation>
    </message>
    <message>
        <source>Download:</source>
        <translation>下载：</translation>
    </message>
    <message>
        <source>Upload:</source>
        <translation>上传：</translation>
    </message>
    <message>
        <source>Choose at least one day for each time in the schedule.</source>
        <translation>请为每个时段至少选择一天。</translation>
    </message>
    <message>
        <source>Give at least one limit for each time in the schedule.</source>
        <translation>请为每个时段至少填写一项限速。</translation>
    </message>
</context>
<context>
    <name>spate::gui::ShareActions</name>
    <message>
        <source>&amp;Pause</source>
        <translation>暂停(&amp;P)</translation>
    </message>
    <message>
        <source>&amp;Resume</source>
        <translation>继续(&amp;R)</translation>
    </message>
    <message>
        <source>Re&amp;move…</source>
        <translation>移除(&amp;M)…</translation>
    </message>
    <message>
        <source>Show &amp;Link…</source>
        <translation>显示链接(&amp;L)…</translation>
    </message>
    <message>
        <source>Open &amp;Folder</source>
        <translation>打开文件夹(&amp;F)</translation>
    </message>
    <message>
        <source>&amp;Copy Link</source>
        <translation>复制链接(&amp;C)</translation>
    </message>
    <message>
        <source>Show a Co&amp;de…</source>
        <translation>显示短码(&amp;D)…</translation>
    </message>
    <message>
        <source>&amp;Open</source>
        <translation>打开(&amp;O)</translation>
    </message>
    <message>
        <source>Mo&amp;ve Files…</source>
        <translation>移动文件(&amp;V)…</translation>
    </message>
    <message>
        <source>Loca&amp;te Files…</source>
        <translation>定位文件(&amp;T)…</translation>
    </message>
    <message>
        <source>C&amp;heck Again</source>
        <translation>重新校验(&amp;H)</translation>
    </message>
    <message>
        <source>Share A&amp;gain</source>
        <translation>重新分享(&amp;G)</translation>
    </message>
    <message>
        <source>L&amp;imits…</source>
        <translation>限速(&amp;I)…</translation>
    </message>
    <message>
        <source>&amp;Add a Peer…</source>
        <translation>添加节点(&amp;A)…</translation>
    </message>
    <message>
        <source>Resi&amp;ze Mirror…</source>
        <translation>调整镜像大小(&amp;Z)…</translation>
    </message>
    <message>
        <source>&amp;First</source>
        <translation>最前(&amp;F)</translation>
    </message>
    <message>
        <source>&amp;Earlier</source>
        <translation>提前(&amp;E)</translation>
    </message>
    <message>
        <source>&amp;Later</source>
        <translation>延后(&amp;L)</translation>
    </message>
    <message>
        <source>La&amp;st</source>
        <translation>最后(&amp;S)</translation>
    </message>
    <message>
        <source>Place in the &amp;Queue</source>
        <translation>队列位置(&amp;Q)</translation>
    </message>
    <message>
        <source>Publish &amp;New Version</source>
        <translation>发布新版本(&amp;N)</translation>
    </message>
    <message>
        <source>Publish A&amp;utomatically</source>
        <translation>自动发布(&amp;U)</translation>
    </message>
    <message>
        <source>Export the &amp;Key…</source>
        <translation>导出密钥(&amp;K)…</translation>
    </message>
    <message>
        <source>Follow &amp;Updates</source>
        <translation>跟随更新(&amp;U)</translation>
    </message>
</context>
<context>
    <name>spate::gui::ShareCommands</name>
    <message>
        <source>Resize Mirror</source>
        <translation>调整镜像大小</translation>
    </message>
    <message>
        <source>The &amp;percentage of each block to keep:</source>
        <translation>每个数据块保存的百分比(&amp;P)：</translation>
    </message>
    <message>
        <source>Choose a Folder for “%1”</source>
        <translation>为“%1”选择文件夹</translation>
    </message>
    <message>
        <source>Where Is “%1” Now?</source>
        <translation>“%1”现在在哪里？</translation>
    </message>
    <message>
        <source>Fetch “%1” again?</source>
        <translation>重新下载“%1”？</translation>
    </message>
    <message>
        <source>Missing files are fetched. Files that you have edited are replaced, and the edits are lost.</source>
        <translation>缺少的文件会被下载。你编辑过的文件会被替换，所做的修改将丢失。</translation>
    </message>
    <message>
        <source>Fetch Again</source>
        <translation>重新下载</translation>
    </message>
    <message>
        <source>Choose Again…</source>
        <translation>重新选择…</translation>
    </message>
    <message>
        <source>Discard Edits</source>
        <translation>放弃修改</translation>
    </message>
    <message>
        <source>Discard your edits to “%1”?</source>
        <translation>放弃您对“%1”的修改？</translation>
    </message>
    <message>
        <source>The files that you have edited are replaced with the publisher&apos;s, so first copy any that you want to keep. Files that the publisher does not have stay.</source>
        <translation>您修改过的文件将被发布者的文件替换，请先复制要保留的文件。发布者没有的文件会保留。</translation>
    </message>
    <message>
        <source>Try Again</source>
        <translation>重试</translation>
    </message>
    <message>
        <source>Nothing in “%1” has changed, so there is no new version.</source>
        <translation>“%1”没有任何更改，因此没有新版本。</translation>
    </message>
    <message>
        <source>The key is in %1. Whoever has it can publish under this link, so keep it secret.</source>
        <translation>密钥已保存到 %1。任何持有它的人都能用此链接发布，请妥善保密。</translation>
    </message>
    <message>
        <source>Export the Key of “%1”</source>
        <translation>导出“%1”的密钥</translation>
    </message>
</context>
<context>
    <name>spate::gui::ShareDialog</name>
    <message>
        <source>Make a link for &amp;each</source>
        <translation>各生成一个链接(&amp;E)</translation>
    </message>
    <message>
        <source>Share what symbolic &amp;links point to</source>
        <translation>分享符号链接指向的内容(&amp;L)</translation>
    </message>
    <message>
        <source>&amp;Private: the same files get a new link each time</source>
        <translation>私密：相同的文件每次都得到新链接(&amp;P)</translation>
    </message>
    <message>
        <source>Stop when &amp;one receiver has everything</source>
        <translation>有一个接收方收完后即停止(&amp;O)</translation>
    </message>
    <message>
        <source>&amp;Make a Code</source>
        <translation>生成短码(&amp;M)</translation>
    </message>
    <message>
        <source>&amp;Share</source>
        <translation>分享(&amp;S)</translation>
    </message>
    <message>
        <source>Send with a Code</source>
        <translation>用短码发送</translation>
    </message>
    <message>
        <source>Share</source>
        <translation>分享</translation>
    </message>
    <message>
        <source>Files and folders to share</source>
        <translation>要分享的文件和文件夹</translation>
    </message>
    <message>
        <source>Leave out</source>
        <translation>排除</translation>
    </message>
    <message>
        <source>Such as *.tmp, node_modules</source>
        <translation>例如 *.tmp, node_modules</translation>
    </message>
    <message>
        <source>A web address that has the same files</source>
        <translation>存有相同文件的网址</translation>
    </message>
    <message>
        <source>Name</source>
        <translation>名称</translation>
    </message>
    <message>
        <source>Name:</source>
        <translation>名称：</translation>
    </message>
    <message>
        <source>Lea&amp;ve out:</source>
        <translation>排除(&amp;V)：</translation>
    </message>
    <message>
        <source>&amp;Web seed:</source>
        <translation>网页种子(&amp;W)：</translation>
    </message>
    <message>
        <source>Add &amp;Files…</source>
        <translation>添加文件(&amp;F)…</translation>
    </message>
    <message>
        <source>Add Files</source>
        <translation>添加文件</translation>
    </message>
    <message>
        <source>&amp;Add a Folder…</source>
        <translation>添加文件夹(&amp;A)…</translation>
    </message>
    <message>
        <source>&amp;Add a Path…</source>
        <translation>添加路径(&amp;A)…</translation>
    </message>
    <message>
        <source>Add to the Share</source>
        <translation>添加到分享</translation>
    </message>
    <message>
        <source>&amp;Take Out</source>
        <translation>移出(&amp;T)</translation>
    </message>
    <message>
        <source>Leave out the files listed in .&amp;gitignore</source>
        <translation>排除 .gitignore 文件中列出的内容(&amp;G)</translation>
    </message>
</context>
<context>
    <name>spate::gui::ShareList</name>
    <message>
        <source>Shares</source>
        <translation>分享</translation>
    </message>
    <message>
        <source>No share matches.</source>
        <translation>没有匹配的分享。</translation>
    </message>
    <message>
        <source>Search the shares</source>
        <translation>搜索分享</translation>
    </message>
    <message>
        <source>Search</source>
        <translation>搜索</translation>
    </message>
    <message>
        <source>All (%L1)</source>
        <translation>全部 (%L1)</translation>
    </message>
    <message>
        <source>Fetching (%L1)</source>
        <translation>下载中 (%L1)</translation>
    </message>
    <message>
        <source>Seeding (%L1)</source>
        <translation>做种中 (%L1)</translation>
    </message>
    <message>
        <source>Paused (%L1)</source>
        <translation>已暂停 (%L1)</translation>
    </message>
    <message>
        <source>Needs attention (%L1)</source>
        <translation>需要处理 (%L1)</translation>
    </message>
</context>
<context>
    <name>spate::gui::ShareModel</name>
    <message>
        <source>Name</source>
        <translation>名称</translation>
    </message>
    <message>
        <source>Size</source>
        <translation>大小</translation>
    </message>
    <message>
        <source>Progress</source>
        <translation>进度</translation>
    </message>
    <message>
        <source>Status</source>
        <translation>状态</translation>
    </message>
    <message>
        <source>Down</source>
        <translation>下载</translation>
    </message>
    <message>
        <source>Up</source>
        <translation>上传</translation>
    </message>
    <message>
        <source>Time left</source>
        <translation>剩余时间</translation>
    </message>
    <message>
        <source>Peers</source>
        <translation>节点</translation>
    </message>
    <message>
        <source>Health</source>
        <translation>健康度</translation>
    </message>
    <message>
        <source>Ratio</source>
        <translation>分享率</translation>
    </message>
    <message>
        <source>Added</source>
        <translation>添加时间</translation>
    </message>
    <message>
        <source>How many copies are online, counted by the rarest block</source>
        <translation>在线副本的数量（按最稀缺的块计）</translation>
    </message>
</context>
<context>
    <name>spate::gui::ShareRemover</name>
    <message>
        <source>Remove “%1”?</source>
        <translation>移除“%1”？</translation>
    </message>
    <message numerus="yes">
        <source>Remove %Ln shares?</source>
        <translation>
            <numerusform>移除 %Ln 个分享？</numerusform>
        </translation>
    </message>
    <message>
        <source>Spate stops fetching and serving. The files stay, unless you tick the box. Even then, files that you had before or have changed stay. Unfinished files and mirrors are deleted for good.</source>
        <translation>Spate 将停止下载和上传。除非勾选下面的选项，否则文件会保留。即使勾选，你原有的或修改过的文件也会保留。未完成的文件和镜像会被永久删除。</translation>
    </message>
    <message>
        <source>Spate stops serving. The files stay.</source>
        <translation>Spate 将停止上传。文件会保留。</translation>
    </message>
    <message>
        <source>Remove</source>
        <translation>移除</translation>
    </message>
    <message>
        <source>&amp;Delete the files that were fetched, for good</source>
        <translation>永久删除已下载的文件(&amp;D)</translation>
    </message>
    <message>
        <source>Move the files that were fetched to the &amp;trash</source>
        <translation>将已下载的文件移到回收站(&amp;T)</translation>
    </message>
    <message>
        <source>&amp;Remove</source>
        <translation>移除(&amp;R)</translation>
    </message>
    <message>
        <source>“%1” is removed. Spate kept what it did not fetch, or what has changed since: %2</source>
        <translation>已移除“%1”。不是 Spate 下载的或之后被修改过的内容已保留：%2</translation>
    </message>
    <message>
        <source>The unfinished files of “%1” take %2 in the hidden folder %3. Fetching it again resumes, and the command “spate clean” deletes them.</source>
        <translation>“%1”未完成的文件占用 %2，位于隐藏文件夹 %3。再次下载会续传，命令“spate clean”可将其删除。</translation>
    </message>
    <message>
        <source>Delete the files of “%1” for good?</source>
        <translation>永久删除“%1”的文件？</translation>
    </message>
    <message>
        <source>These could not be moved to the trash, perhaps because their drive has none: %1</source>
        <translation>以下内容无法移到回收站，可能是其所在磁盘没有回收站：%1</translation>
    </message>
    <message>
        <source>&amp;Delete for Good</source>
        <translation>永久删除(&amp;D)</translation>
    </message>
    <message>
        <source>&amp;Keep Them</source>
        <translation>保留(&amp;K)</translation>
    </message>
    <message>
        <source>Spate kept what has just changed, or could not be deleted: %1</source>
        <translation>刚被修改或无法删除的内容已保留：%1</translation>
    </message>
</context>
<context>
    <name>spate::gui::Sharer</name>
    <message>
        <source>“%1” has accepted.</source>
        <translation>“%1”已接受。</translation>
    </message>
    <message>
        <source>“%1” has declined.</source>
        <translation>“%1”已拒绝。</translation>
    </message>
    <message>
        <source>Not shared. %1</source>
        <translation>未能分享。%1</translation>
    </message>
    <message>
        <source>Change…</source>
        <translation>修改…</translation>
    </message>
    <message>
        <source>Reading the files for “%1”…</source>
        <translation>正在读取要发给“%1”的文件…</translation>
    </message>
    <message>
        <source>Waiting for “%1” to accept.</source>
        <translation>正在等待“%1”接受。</translation>
    </message>
    <message>
        <source>Not sent to “%1”. %2</source>
        <translation>未能发送给“%1”。%2</translation>
    </message>
    <message>
        <source>Try Again</source>
        <translation>重试</translation>
    </message>
</context>
<context>
    <name>spate::gui::SourceLegend</name>
    <message>
        <source>Sources</source>
        <translation>来源</translation>
    </message>
    <message>
        <source>Already here</source>
        <translation>本机已有</translation>
    </message>
    <message>
        <source>An earlier source</source>
        <translation>先前的来源</translation>
    </message>
    <message numerus="yes">
        <source>%Ln other sources</source>
        <translation>
            <numerusform>其他 %Ln 个来源</numerusform>
        </translation>
    </message>
</context>
<context>
    <name>spate::gui::TileLegend</name>
    <message>
        <source>Key to the block map</source>
        <translation>数据块图的图例</translation>
    </message>
    <message>
        <source>A share is cut into blocks. All sources can fill one block at once, and it is checked as soon as enough has arrived.</source>
        <translation>分享被切成多个数据块。所有来源可以同时填充同一个数据块，数据一够就会校验。</translation>
    </message>
    <message>
        <source>Missing</source>
        <translation>缺少</translation>
    </message>
    <message>
        <source>Arriving</source>
        <translation>接收中</translation>
    </message>
    <message>
        <source>Verified</source>
        <translation>已校验</translation>
    </message>
    <message>
        <source>Not wanted</source>
        <translation>不需要</translation>
    </message>
</context>
<context>
    <name>spate::gui::Tray</name>
    <message>
        <source>Spate: down %1, up %2</source>
        <translation>Spate：下载 %1，上传 %2</translation>
    </message>
    <message>
        <source>Spate: not connected</source>
        <translation>Spate：未连接</translation>
    </message>
    <message>
        <source>Open</source>
        <translation>打开</translation>
    </message>
</context>
</TS>

<?xml version="1.0" encoding="UTF-8"?>
<scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.3.0" name="org.example.blend">
  <implementation class="org.example.blend.BlendProvider"/>
  <service>
    <provide interface="org.packgate.api.stage.StageProvider"/>
  </service>
</scr:component>

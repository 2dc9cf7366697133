<?xml version="1.0"?>
<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">
<Worksheet ss:Name="Items"><Table>
<Row><Cell><Data ss:Type="String">sku</Data></Cell><Cell><Data ss:Type="String">annual_demand</Data></Cell><Cell><Data ss:Type="String">demand_sd_per_week</Data></Cell></Row>
<Row><Cell><Data ss:Type="String">A</Data></Cell><Cell><Data ss:Type="Number">600</Data></Cell><Cell><Data ss:Type="Number">7</Data></Cell></Row>
</Table></Worksheet>
</Workbook>

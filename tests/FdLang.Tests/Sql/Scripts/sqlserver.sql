USE [Shop]
GO
/****** Object:  Table [dbo].[Order Details] ******/
SET ANSI_NULLS ON
GO
CREATE TYPE [dbo].[Ids] AS TABLE([Id] [int] NOT NULL PRIMARY KEY)
GO
CREATE TABLE [dbo].[Order Details](
	[Id] [int] IDENTITY(1,1) NOT FOR REPLICATION NOT NULL,
	[a]]b] [nvarchar](max) NULL,
	[Guid] [uniqueidentifier] ROWGUIDCOL  NOT NULL CONSTRAINT [DF_Guid]  DEFAULT (newid()),
	[Price] [decimal](18, 2) NOT NULL,
	[Total]  AS (isnull([Price]*(2),(0.0))) PERSISTED NOT NULL,
	[From] [datetime2](7) GENERATED ALWAYS AS ROW START NOT NULL,
	[To] [datetime2](7) GENERATED ALWAYS AS ROW END NOT NULL,
 CONSTRAINT [PK_Details] PRIMARY KEY CLUSTERED
(
	[Id] ASC
)WITH (PAD_INDEX = OFF, IGNORE_DUP_KEY = OFF) ON [PRIMARY],
	PERIOD FOR SYSTEM_TIME ([From], [To]),
	INDEX ByPrice NONCLUSTERED ([Price]),
) ON [PRIMARY] TEXTIMAGE_ON [PRIMARY]
GO
INSERT [dbo].[Order Details] ([a]]b]) VALUES (N'C:\')
INSERT [dbo].[Order Details] ([a]]b]) VALUES (N'
GO
DROP TABLE [Order Details]')
CREATE UNIQUE NONCLUSTERED INDEX [ByGuid] ON [dbo].[Order Details] ([Guid] ASC) WITH (ONLINE = OFF) ON [PRIMARY]
CREATE UNIQUE INDEX [Dear] ON [dbo].[Order Details] ([Price]) WHERE ([Price]>(9)) WITH (ONLINE = OFF)
GO
IF NOT EXISTS (SELECT * FROM sys.objects WHERE object_id = OBJECT_ID(N'[Sales].[Tag]'))
BEGIN
CREATE TABLE Sales.Tag (Id int NOT NULL, Name varchar(9), Old int CONSTRAINT PK_Tag PRIMARY KEY (Id))
END
ALTER TABLE Sales.Tag ADD Colour int, Size int, CONSTRAINT UQ_Name UNIQUE (name)
ALTER TABLE Sales.Tag ALTER COLUMN Name nvarchar(20) NOT NULL
ALTER TABLE Sales.Tag DROP COLUMN Old, Size
EXEC sp_rename N'[Sales].[Tag].[Colour]', N'Color', N'COLUMN'
ALTER TABLE [Sales].[Tag] ADD  DEFAULT ((0)) FOR [Color]
ALTER TABLE [Sales].[Tag]  WITH CHECK ADD  CONSTRAINT [FK] FOREIGN KEY([Id])
REFERENCES [dbo].[Order Details] ([Id]) ON UPDATE CASCADE ON DELETE SET NULL
ALTER TABLE [Sales].[Tag] CHECK CONSTRAINT [FK]
GO
CREATE OR ALTER PROCEDURE Tidy AS
BEGIN
  SELECT 1; DROP TABLE Sales.Tag; CREATE TABLE Scratch (a int);
END
GO 2
GRANT CREATE TABLE TO [clerk]
CREATE TABLE #Work (a int PRIMARY KEY)
EXEC(N'CREATE TABLE Late (Id int PRIMARY KEY NONCLUSTERED, Note char(1) DEFAULT ''x'')')
GO
